"""A demo library of any size in its own process, and a backlog that it will accept."""

import multiprocessing
import pickle
from collections import deque
from contextlib import contextmanager

from kiosk.circulation.model.events import Action
from kiosk.circulation.model.money import Money
from kiosk.circulation.model.records import PatronId
from kiosk.circulation.ports.journal import Switch
from kiosk.config.loading import load_config
from kiosk.demo.books.catalogue import DemoItem, DemoPatron
from kiosk.demo.books.library import DemoLibrary
from kiosk.demo.server import DemoServer
from kiosk.station.wiring import Station

ENTRIES_A_PATRON = 20
_MIX = [Action.CHECKOUT] * 9 + [Action.CHECKIN] * 8 + [Action.RENEW] * 2 + [Action.PAY]


def card(number):
    return f"2{number:013}"


def item(number):
    return f"3{number:013}"


def shelved(number):
    """A book that no backlog touches."""
    return f"4{number:013}"


@contextmanager
def library_process(entries, shelf=0, requests_file=None):
    """Gives its URL. With `requests_file`, it saves there all that it was sent."""
    ours, theirs = multiprocessing.Pipe()
    arguments = (theirs, entries, shelf, requests_file)
    process = multiprocessing.get_context("spawn").Process(target=_serve, args=arguments)
    process.start()
    try:
        yield ours.recv()
    finally:
        ours.send("stop")
        process.join()


def queue_backlog(config_path, entries):
    """Made at the desk while offline, by patrons whom the station knows."""
    with Station(load_config(config_path)) as station, station.journal.transaction():
        desk, origin = station.desk, station.connections[0].identity.origin
        station.facts.turn(Switch.WORK_OFFLINE, True)
        for number in range(entries):
            patron, place = divmod(number, ENTRIES_A_PATRON)
            if place == 0:
                visit = desk.vouch(card(patron), "bench")
                visit.patron = PatronId(f"P{patron + 1:04}", origin=origin)
            match _MIX[place]:
                case Action.CHECKOUT:
                    desk.check_out(visit, item(number))
                case Action.CHECKIN:
                    desk.check_in(item(number))
                case Action.RENEW:
                    desk.renew(visit, item(number))
                case Action.PAY:
                    desk.pay(visit, Money(100, "USD"))
        station.facts.turn(Switch.WORK_OFFLINE, False)


def _serve(pipe, entries, shelf, requests_file):
    patrons = max(entries, shelf) // ENTRIES_A_PATRON + 1
    library = DemoLibrary(
        patrons=(DemoPatron(card(n), f"Reader {n}", fees=((250, "Fine"),)) for n in range(patrons)),
        items=[*map(_catalogued, range(entries)), *map(shelved, range(shelf))],
    )
    if requests_file:
        library.requests = deque()
    with DemoServer(library) as server:
        pipe.send(server.url)
        pipe.recv()
    if requests_file:
        requests_file.write_bytes(pickle.dumps([each.raw for each in library.requests]))


def _catalogued(number):
    patron, place = divmod(number, ENTRIES_A_PATRON)
    is_out = _MIX[place] in (Action.CHECKIN, Action.RENEW)
    return DemoItem(item(number), f"Book {number}", borrower=card(patron) if is_out else None)
