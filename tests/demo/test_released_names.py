"""Programs written against a release import these, wherever the code has moved since."""

from kiosk.demo.access import Access
from kiosk.demo.catalogue import PLAIN_ITEMS, REGULAR, DemoItem, DemoPatron
from kiosk.demo.faults import FaultKind
from kiosk.demo.library import DemoLibrary
from kiosk.demo.presets import play
from kiosk.demo.server import DemoServer
from kiosk.demo.system import System
from tests.support.command import Command, write_config


def test_the_documented_python_works_under_its_released_paths(tmp_path):
    item = PLAIN_ITEMS[0]
    assert (type(REGULAR), type(item), type(play("folio"))) == (DemoPatron, DemoItem, System)
    with DemoServer(DemoLibrary(), system=System(access=Access())) as server:
        server.library.lend(REGULAR.card, item.barcode)
        server.faults.add(FaultKind.LOSE_REPLY, service="CheckInItem", times=1)
        result = Command(write_config(tmp_path, server.url))("checkin", item.barcode, "--json")
    assert (result.states, len(server.library.received("CheckInItem"))) == (["unsure"], 1)
