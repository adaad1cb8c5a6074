"""The real kiosk against the demo library, with a pretend reader and an on-screen receipt tray."""

import csv
import json
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import cached_property
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal, Slot

from kiosk.config.loading import parse_config
from kiosk.config.model import Config
from kiosk.config.screen import LANGUAGES
from kiosk.demo.books.catalogue import AGENCY, CURRENCY, ITEMS, PATRONS
from kiosk.demo.books.library import DemoLibrary
from kiosk.demo.server import DemoServer
from kiosk.devices.cards.pretend_terminal import PretendTerminal
from kiosk.devices.mail.mailer import checked_address
from kiosk.devices.paper import Paper
from kiosk.gui.common.binding import constant, provide, qml_type, state
from kiosk.gui.common.services import Services
from kiosk.hub.database import HubDatabase
from kiosk.store.scratch import scratch_folder

_CONFIG = """
[station]
id = "{name}"
data_dir = "{name}"
currency = "{currency}"

[library]
url = "{url}"
agency = "{agency}"

[offline]
settle_seconds = 5

[payments]
enabled = true

[scanner]
card_pattern = "2[0-9]{{13}}"

[speech]
sounds = {sounds}
command = {voice}

[screen]
library_name = "Demo Town Library"
languages = {languages}
idle_seconds = 120

[screen.pickup_locations]
{agency} = "Central Library"
RIVER = "Riverside Branch"
HILL = "Hilltop Branch"
"""
# Nothing connects to this address: the station is handed a hub in memory.
_HUB = """
[hub]
url = "postgresql:///demo"
secret = "the demo's hub is in memory, and keeps no secret"
"""
PANEL_WIDTH = 340
_READER_POLL_MS = 200
# So that the tour shows the same screens with or without a sound device.
_MUTE_VOICE = [sys.executable, "-ISc", "", "{volume}"]
STAFF_NAME, STAFF_PASSWORD = "demo", "demodemo"


class Tray(QObject):
    """Stands where the printer and the mail server would."""

    filled = Signal(str)

    def is_ready(self) -> bool:
        return True

    def print_paper(self, paper: Paper) -> bool:
        self._show("Printed:", paper)
        return True

    def queue(self, address: str, paper: Paper) -> None:
        self._show(f"Would be mailed to {checked_address(address)}:", paper)

    def _show(self, caption: str, paper: Paper) -> None:
        self.filled.emit("\n".join([caption, "", *(line.text for line in paper.printed_lines())]))


@dataclass(frozen=True, slots=True)
class Membership:
    """What makes a demo station one of several."""

    name: str
    hub: HubDatabase
    # The demo's patrons have signed in here before, and at no other station.
    knows_patrons: bool


class DemoServices(Services):
    def __init__(
        self, config: Config, terminal: PretendTerminal, member: Membership | None
    ) -> None:
        super().__init__(config, terminal, member.hub if member else None)
        self._member = member

    def open(self) -> None:
        super().open()
        self.station.staff.set_password(STAFF_NAME, STAFF_PASSWORD, STAFF_NAME)
        self._load_catalogue()
        if self._member and self._member.knows_patrons:
            for patron in PATRONS:
                self.station.desk.sign_in(patron.card, patron.pin)

    def _load_catalogue(self) -> None:
        path = self.config.data_dir / "items.csv"
        rows = [(i.barcode, i.title, i.volume, i.loan_days, int(i.reference_only)) for i in ITEMS]
        with path.open("w", encoding="utf-8", newline="") as file:
            headings = ("barcode", "title", "volume", "loan_days", "not for loan")
            csv.writer(file).writerows([headings, *rows])
        self.station.files.load_catalogue(path, STAFF_NAME)

    @cached_property
    def printer(self) -> Tray:
        return Tray()

    @property
    def mailer(self) -> Tray:
        return self.printer


@qml_type
class Demo(QObject):
    """The view model of the side panel."""

    changed = Signal()

    name = constant(str)
    cards = constant(list)
    items = constant(list)
    staff_hint = constant(str)
    library_running = state(True, changed)
    reader_asks_for = state("", changed)
    receipt = state("", changed)

    def __init__(
        self,
        server: DemoServer,
        folder: Path,
        languages: Sequence[str],
        silent: bool = False,
        member: Membership | None = None,
    ) -> None:
        super().__init__()
        self.server = server
        self.terminal = PretendTerminal()
        # All that share the library, this one too.
        self.neighbours: Sequence[Demo] = [self]
        name = member.name if member else "demo"
        text = (_CONFIG + (_HUB if member else "")).format(
            name=name,
            url=server.url,
            agency=AGENCY,
            currency=CURRENCY,
            languages=json.dumps(list(dict.fromkeys(languages))),
            sounds=json.dumps(not silent),
            voice=json.dumps(_MUTE_VOICE if silent else []),
        )
        # From no file, so that the user's home gets no record of it.
        self.services = DemoServices(
            parse_config(text, folder / "kiosk.toml"), self.terminal, member
        )
        self.services.printer.filled.connect(self._show_receipt)
        provide(
            self,
            name=name,
            cards=[
                {"code": each.card, "name": each.name, "hint": f"PIN {each.pin} · {each.hint}"}
                for each in PATRONS
            ],
            items=[{"code": each.barcode, "name": each.title, "hint": each.hint} for each in ITEMS],
            staff_hint=f"Behind Staff, sign in as {STAFF_NAME} with the password {STAFF_PASSWORD}.",
        )
        self._timer = QTimer(self, interval=_READER_POLL_MS)
        self._timer.timeout.connect(self._watch_reader)
        self._timer.start()

    @Slot(str)
    def scan(self, code: str) -> None:
        self.services.scanned.emit(code)

    @Slot(bool)
    def run_library(self, running: bool) -> None:
        for demo in self.neighbours:
            demo.library_running = running
        # On one worker, so that a start cannot overtake a stop.
        chores = self.neighbours[0].services.chores
        chores.submit(self.server.start if running else self.server.stop)

    @Slot(bool)
    def present_card(self, accepted: bool) -> None:
        (self.terminal.tap if accepted else self.terminal.decline)()

    @Slot(str)
    def _show_receipt(self, text: str) -> None:
        self.receipt = text

    @Slot()
    def _watch_reader(self) -> None:
        amount = self.terminal.asking_for
        self.reader_asks_for = self.services.locale("en").money(amount) if amount else ""


@contextmanager
def demo_library() -> Iterator[tuple[DemoServer, Path]]:
    """With a folder for its stations."""
    library = DemoLibrary(zone=datetime.now(UTC).astimezone().tzinfo)
    with scratch_folder(None, "kiosk-demo-") as folder, DemoServer(library) as server:
        yield server, folder


@contextmanager
def demonstration(language: str, *, silent: bool = False) -> Iterator[Demo]:
    with demo_library() as (server, folder):
        yield Demo(server, folder, [language, *LANGUAGES], silent)
