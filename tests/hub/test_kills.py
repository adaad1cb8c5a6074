"""Real stations on a real PostgreSQL, killed at step 1, 2, 3 ... of each thing that they do.

KIOSK_ALL_KILLS=1 takes every step. Without it, a few steps of each story are taken.
"""

import os
import shutil
from contextlib import ExitStack, closing
from itertools import count

import pytest

from kiosk.demo.books.catalogue import PLAIN_ITEMS, REGULAR
from kiosk.demo.books.library import DemoLibrary
from kiosk.demo.server import DemoServer
from tests.support.command import Command, write_config
from tests.support.hub import SECRET, hub_toml
from tests.support.killing import Killer
from tests.support.postgres import Line

pytestmark = [
    pytest.mark.skipif(not hasattr(os, "fork"), reason="It needs fork and SIGKILL."),
    pytest.mark.timeout(1800),
]

# Odd, so that it falls both before and after.
STRIDE = 1 if os.environ.get("KIOSK_ALL_KILLS") else 29
CARD, OTHER_CARD, ITEM = REGULAR.card, "29000000000017", PLAIN_ITEMS[0].barcode
LEND, RETURN, PAY = "CheckOutItem", "CheckInItem", "CreateUserFiscalTransaction"
_CHANGES = {LEND, RETURN, PAY}
_TABLES = ("kiosk_hub", "kiosk_hub_stations", "kiosk_hub_records")


class Pair(ExitStack):
    """Two stations, the demo library and the hub, which can all be put back as they were."""

    def __init__(self, folder, postgres, hub_url):
        super().__init__()
        self._folder, self._saved, self._hub_url = folder / "stations", folder / "saved", hub_url
        self.server = self.enter_context(DemoServer(self._new_library()))
        self.hub = self.enter_context(postgres.connect(hub_url))
        self._dead_line = self.enter_context(closing(Line(hub_url)))
        self._dead_line.cut()
        self.east, self.west = self.configure("east"), self.configure("west")
        # What happens each time, ahead of the command that is killed.
        self.before = lambda: None

    def configure(self, name, reaches_hub=True):
        url = self._hub_url if reaches_hub else self._dead_line.url
        folder, library = self._folder / name, self.server.url
        return Command(write_config(folder, library, station_id=name, more=hub_toml(url)))

    def meet(self):
        for station in (self.east, self.west, self.east):
            assert station("stations").status == 0

    def offline(self, *scans):
        self.server.stop()
        for station, *args in scans:
            assert station(*args, "--json").states == ["queued"]
        self.server.start()

    def save(self):
        assert self.sent() == []
        shutil.copytree(self._folder, self._saved)
        for table in _TABLES:
            self.hub.execute(f"CREATE TEMP TABLE saved_{table} AS TABLE {table}")

    def put_back(self):
        shutil.rmtree(self._folder)
        shutil.copytree(self._saved, self._folder)
        with self.hub.transaction():
            self.empty_hub()
            for table in _TABLES:
                self.hub.execute(f"INSERT INTO {table} TABLE saved_{table}")
        self.server.stop()
        self.server.library = self._new_library()
        self.server.start()

    def empty_hub(self):
        for table in reversed(_TABLES):
            self.hub.execute(f"DELETE FROM {table}")

    def sent(self):
        """Even what the library refused."""
        return [each.service for each in self.server.library.received() if each.service in _CHANGES]

    def finish(self, *stations, sending=()):
        """`sync` in rounds. Staff send those kinds of task without looking, once all is quiet."""
        for _ in range(12):
            results = [station("sync", "--json") for station in stations]
            assert not any("uses the id" in each.err for each in results), results
            if not any(each.status for each in results):
                return
            if not any(each.records for each in results):
                for task in stations[0]("tasks", "--json").records:
                    if task["kind"] in sending:
                        assert stations[0]("tasks", "send", task["id"]).status == 0
        pytest.fail(f"It does not finish: {results}")

    def _new_library(self):
        library = DemoLibrary()
        library.add_patron(OTHER_CARD)
        library.charge(OTHER_CARD, 50, "A fine")
        return library


def a_day_of_both(pair):
    east, west = pair.east, pair.west
    pair.offline(
        (east, "checkout", CARD, ITEM),
        (west, "checkin", ITEM),
        (east, "checkout", OTHER_CARD, ITEM),
        (west, "pay", CARD, "1.00"),
    )


def ends_right(pair, *stations, sending=()):
    pair.finish(*stations, sending=sending)
    moves = [each for each in pair.sent() if each != PAY]
    # An adopted return finds its item on the shelf, which leaves its loan with nothing to do.
    assert moves == [LEND, RETURN, LEND] or (sending and moves == [LEND])
    assert pair.sent().count(PAY) == 1
    assert pair.server.library.borrower(ITEM) == OTHER_CARD


def first_exchange(pair):
    pair.configure("east", reaches_hub=False)
    a_day_of_both(pair)
    pair.configure("east")
    return pair.east, ["stations"], lambda: ends_right(pair, pair.east, pair.west)


def exchange_after_an_outage(pair):
    pair.meet()
    pair.configure("east", reaches_hub=False)
    a_day_of_both(pair)
    pair.configure("east")
    return pair.east, ["stations"], lambda: ends_right(pair, pair.west, pair.east)


def exchange_with_an_emptied_hub(pair):
    pair.meet()
    a_day_of_both(pair)
    pair.empty_hub()
    return pair.east, ["stations"], lambda: ends_right(pair, pair.west, pair.east)


def replay_that_the_other_waits_for(pair):
    pair.meet()
    a_day_of_both(pair)
    return pair.east, ["sync"], lambda: ends_right(pair, pair.west, pair.east)


def replay_between_two_of_the_other(pair):
    pair.meet()
    a_day_of_both(pair)
    pair.meet()
    pair.before = lambda: pair.east("sync")
    return pair.west, ["sync"], lambda: ends_right(pair, pair.east, pair.west)


def a_task_at_east(pair):
    pair.meet()
    pair.offline((pair.east, "pay", OTHER_CARD, "1.00"))
    pair.meet()
    assert pair.east("sync", "--json").states == ["attention"]
    (task,) = pair.west("tasks", "--json").records
    assert task["kind"] == "overpayment"
    return ["tasks", "send", task["id"]]


def is_paid_once(pair, sending=()):
    pair.finish(pair.west, pair.east, sending=sending)
    assert pair.sent() == [PAY]


def making_a_request(pair):
    return pair.west, a_task_at_east(pair), lambda: is_paid_once(pair, sending={"overpayment"})


def carrying_out_a_request(pair):
    assert pair.west(*a_task_at_east(pair)).status == 0
    return pair.east, ["sync"], lambda: is_paid_once(pair)


ADOPT = ["stations", "adopt", "east", "--switched-off"]


def a_backlog_at_east(pair):
    east = pair.east
    pair.meet()
    pair.offline(
        (east, "checkout", CARD, ITEM),
        (east, "checkin", ITEM),
        (east, "checkout", OTHER_CARD, ITEM),
        (east, "pay", CARD, "1.00"),
    )


def adoption(pair):
    def adopt_again():
        assert pair.west(*ADOPT).status == 0
        ends_right(pair, pair.west, sending={"from_old_copy"})
        ends_right(pair, pair.east, pair.west, sending={"from_old_copy"})

    a_backlog_at_east(pair)
    return pair.west, ADOPT, adopt_again


def adoption_of_one_that_comes_back(pair):
    a_backlog_at_east(pair)
    stations = pair.east, pair.west
    return pair.west, ADOPT, lambda: ends_right(pair, *stations, sending={"from_old_copy"})


def giving_up_what_was_adopted(pair):
    def is_left_to_west():
        pair.finish(pair.east)
        assert pair.sent() == []
        ends_right(pair, pair.west, pair.east, sending={"from_old_copy"})

    a_backlog_at_east(pair)
    assert pair.west(*ADOPT, "--json").records == [{"station": "east", "adopted": 4}]
    return pair.east, ["sync"], is_left_to_west


STORIES = (
    first_exchange,
    exchange_after_an_outage,
    exchange_with_an_emptied_hub,
    replay_that_the_other_waits_for,
    replay_between_two_of_the_other,
    making_a_request,
    carrying_out_a_request,
    adoption,
    adoption_of_one_that_comes_back,
    giving_up_what_was_adopted,
)


@pytest.fixture(scope="module")
def killer():
    with Killer(SECRET) as killer:
        yield killer


@pytest.mark.parametrize("story", STORIES)
def test_nothing_is_lost_or_doubled_wherever_a_station_is_killed(
    tmp_path, postgres, hub_url, killer, story
):
    with Pair(tmp_path, postgres, hub_url) as pair:
        station, args, check = story(pair)
        pair.save()
        deaths = []
        for step in count(min(STRIDE, 9 + STORIES.index(story)), STRIDE):
            pair.put_back()
            pair.before()
            if not isinstance(death := killer.run(station, *args, step=step), str):
                break
            deaths.append(death)
            try:
                check()
            except BaseException as error:
                error.add_note(f"It was killed at step {step}, {death}.")
                raise
        print(f"{story.__name__}: {len(deaths)} kills")
        assert deaths
        assert STRIDE > 1 or "after the hub's publish" in deaths
