"""The block list and the catalogue that were loaded last reach every station."""

from datetime import timedelta

import pytest

from kiosk.hub import lists
from tests.support.rig import CARD, HOUR, ITEM, OTHER_CARD


@pytest.fixture(autouse=True)
def small_parts(monkeypatch):
    monkeypatch.setattr(lists, "_ROWS_A_PART", 2)


def load_block_list(station, *cards):
    path = station.config.data_dir.with_name("blocked.txt")
    path.write_text("".join(f"{card}\n" for card in cards))
    station.station.files.load_block_list(path, "desk")


def load_catalogue(station, title, more=0):
    path = station.config.data_dir.with_name("items.csv")
    others = "".join(f"390{n},Other,\n" for n in range(more))
    path.write_text(f"barcode,title,loan_days\n{ITEM},{title},7\n{others}")
    station.station.files.load_catalogue(path, "desk")


def blocked(station):
    return [card for card in (CARD, OTHER_CARD) if station.station.cards.is_listed_as_blocked(card)]


def test_the_last_block_list_wins_though_it_is_published_first(branch, east, west):
    east.reaches_hub = False
    east.clock.error_seconds = HOUR
    load_block_list(east, CARD, "2201", "2202")
    branch.wait(60)
    load_block_list(west, OTHER_CARD)
    branch.exchange()
    east.plug_in()
    branch.exchange()
    assert blocked(east) == blocked(west) == [OTHER_CARD]


def test_a_catalogue_gives_titles_offline_at_every_station(branch, east, west):
    load_catalogue(east, "Middlemarch", more=30)
    branch.exchange()
    branch.is_up = False
    loan = west.desk.check_out(west.staff(), ITEM)
    assert (loan.title, (loan.due - loan.occurred_at).days) == ("Middlemarch", 7)
    assert west.station.status().catalogue == east.station.status().catalogue


def test_the_hub_keeps_only_the_newest_catalogue(branch, east, west):
    for station, title, more in ((east, "First", 30), (east, "Second", 9), (west, "Third", 0)):
        branch.wait(60)
        load_catalogue(station, title, more)
        branch.exchange()
        branch.exchange()
        assert {each.station.catalogue.get(ITEM).title for each in (east, west)} == {title}
    east.station.forget_old()
    assert sum(map(len, branch.hub.records.values())) == 2


def test_a_list_outlives_the_station_that_loaded_it(branch, east, west):
    load_block_list(east, CARD)
    branch.exchange()
    branch.stations.remove(east)
    west.station.stations.remove("east", "desk")
    new = branch.add("new")
    branch.exchange()
    assert blocked(new) == [CARD]


def test_half_a_list_is_not_taken(branch, east, west):
    load_catalogue(east, "First")
    branch.exchange()
    branch.wait(60)
    load_catalogue(east, "Second", more=30)
    east.exchange()
    records = max(branch.hub.records.values(), key=len)
    del records[list(records)[-3]]
    west.exchange()
    assert west.station.catalogue.get(ITEM).title == "First"


def test_a_list_from_a_clock_that_was_ahead_does_not_come_back(branch, east, west):
    east.station.cards.replace_block_list([CARD], east.station.time.now() + timedelta(days=1))
    branch.exchange()
    branch.wait(60)
    load_block_list(east, OTHER_CARD)
    east.exchange()
    branch.wait(60)
    branch.exchange()
    assert blocked(east) == blocked(west) == [OTHER_CARD]
