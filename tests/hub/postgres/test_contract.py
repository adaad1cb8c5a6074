"""What `HubDatabase` promises, of PostgreSQL and of the hub in memory alike."""

import time
from contextlib import closing

import pytest

from kiosk.hub.database import Publication, Record
from kiosk.hub.postgres.database import PostgresHub

PAST, FUTURE = 1000.0, 1e11


@pytest.fixture(scope="module")
def shared_url(postgres):
    return postgres.create()


@pytest.fixture(params=["postgres", "memory"])
def hub(request):
    if request.param == "memory":
        from kiosk.hub.memory import MemoryHub

        yield MemoryHub().connect()
        return
    url = request.getfixturevalue("shared_url")
    with closing(PostgresHub(url, b"check")) as hub:
        yield hub
    request.getfixturevalue("postgres").empty(url)


def record(token, number, key=None, expires_at=None, sealed=b"\x00\xff'"):
    return Record(token, key or b"k%d" % number, number, expires_at, sealed)


def publish(hub, token, after, *records, name=None, **more):
    number = max((each.number for each in records), default=after or 0)
    return hub.publish(Publication(token, name or token, after, number, b"r", records, **more))


def member(hub, token):
    return next(each for each in hub.members(token) if each.token == token)


def test_a_new_hub_has_a_clock_and_nothing_else(hub):
    assert hub.now() == pytest.approx(time.time(), abs=30)
    assert hub.members("a") == hub.records({"a": 0}, 10) == hub.records({}, 10) == []
    assert (hub.missing("a", [b"k"]), hub.missing("a", [])) == ({b"k"}, set())
    assert not hub.claim_backlog("a", "b", 0)
    hub.prune([])
    hub.expire("a", [], PAST)
    hub.remove("a")
    (removed,) = hub.members("b")
    assert removed == ("a", None, 0, 0, removed.seen_at, b"")


def test_what_is_published_is_read_back_whole(hub):
    records = [record("a", 1), record("a", 2**40, b"\x00", FUTURE + 0.25, b"")]
    before = hub.now()
    assert publish(hub, "a", None, *records, name="Côté 図書館 '%s")
    (seen,) = hub.members("b")
    assert seen == ("a", "Côté 図書館 '%s", 2**40, 0, seen.seen_at, b"r")
    assert before <= seen.seen_at <= hub.now()
    assert hub.records({"a": 0}, 10) == records
    assert hub.records({"a": 1}, 10) == records[1:]
    assert hub.missing("a", [b"k1", b"\x00", b"other"]) == {b"other"}
    assert hub.missing("b", {b"k1"}) == {b"k1"}


def test_a_record_replaces_only_its_own_stations(hub):
    publish(hub, "a", None, record("a", 1, b"k", FUTURE))
    publish(hub, "b", None, record("b", 1, b"k"))
    newest = record("a", 3, b"k", sealed=b"new")
    assert publish(hub, "a", 1, record("a", 2, b"k"), newest)
    assert sorted(hub.records({"a": 0, "b": 0}, 10)) == [newest, record("b", 1, b"k")]


@pytest.mark.parametrize(
    ("token", "after", "name"),
    [
        ("a", None, "x"),
        ("a", 0, "a"),
        ("a", 2, "a"),
        ("c", 0, "c"),
        ("c", None, "a"),
        ("a", 1, "b"),
    ],
)
def test_a_wrong_number_or_a_taken_name_changes_nothing(hub, token, after, name):
    publish(hub, "a", None, record("a", 1))
    publish(hub, "b", None)
    before = sorted(hub.members("a"))
    assert not publish(hub, token, after, record(token, 5), name=name, is_fresh_start=True)
    assert sorted(hub.members("a")) == before
    assert hub.records({"a": 0, "c": 0}, 10) == [record("a", 1)]


def test_a_renamed_station_frees_its_old_name(hub):
    publish(hub, "a", None, name="east")
    assert publish(hub, "a", 0, name="west")
    assert publish(hub, "b", None, name="east")


def test_a_fresh_start_leaves_only_what_it_brings(hub):
    publish(hub, "a", None, record("a", 1), record("a", 2))
    publish(hub, "b", None, record("b", 1))
    assert publish(hub, "a", 2, record("a", 3, b"k1"), is_fresh_start=True)
    assert sorted(hub.records({"a": 0, "b": 0}, 10)) == [record("a", 3, b"k1"), record("b", 1)]
    assert (member(hub, "a").pruned, member(hub, "b").pruned) == (3, 0)
    assert publish(hub, "a", 3, is_fresh_start=True)
    assert hub.records({"a": 0}, 10) == []
    assert publish(hub, "c", None, record("c", 7), is_fresh_start=True)
    assert member(hub, "c").pruned == 7


def test_members_can_be_only_those_seen_lately(hub):
    for token in "abc":
        publish(hub, token, None)
    since = hub.now()
    publish(hub, "c", 0)
    assert sorted(each.token for each in hub.members("a", since)) == ["a", "c"]
    assert [each.token for each in hub.members("c", since)] == ["c"]


def test_reading_on_from_the_last_number_gives_everything_once(hub):
    every = {token: [record(token, 2 * n) for n in range(1, 9)] for token in "abc"}
    for token, records in every.items():
        publish(hub, token, None, *records)
    after, read = {"a": 0, "b": 0}, {"a": [], "b": []}
    while batch := hub.records(after, 3):
        assert len(batch) <= 3
        for each in batch:
            read[each.token].append(each)
            after[each.token] = each.number
    assert read == {"a": every["a"], "b": every["b"]}


def test_pruning_takes_what_has_expired_unless_it_is_spared(hub):
    ends = {1: PAST, 2: PAST, 3: FUTURE, 4: None, 5: PAST}
    publish(hub, "a", None, *(record("a", n, expires_at=end) for n, end in ends.items()))
    publish(hub, "b", None, record("b", 1, expires_at=PAST), record("b", 9, expires_at=PAST))
    hub.prune([b"k1", b"k5"])
    left = sorted((each.token, each.number) for each in hub.records({"a": 0, "b": 0}, 10))
    assert left == [("a", 1), ("a", 3), ("a", 4), ("a", 5), ("b", 1)]
    assert (member(hub, "a").pruned, member(hub, "b").pruned) == (2, 9)
    hub.prune([])
    assert (member(hub, "a").pruned, member(hub, "b").pruned) == (5, 9)


def test_records_can_be_given_an_end(hub):
    publish(hub, "a", None, record("a", 1), record("a", 2))
    publish(hub, "b", None, record("b", 1))
    hub.expire("a", {b"k1", b"other"}, PAST)
    assert [each.expires_at for each in sorted(hub.records({"a": 0, "b": 0}, 9))] == [
        PAST,
        None,
        None,
    ]


def test_one_station_at_a_time_claims_a_silent_ones_backlog(hub):
    for token in "abc":
        publish(hub, token, None)
    assert not hub.claim_backlog("a", "b", 3600)
    assert hub.claim_backlog("a", "b", 0)
    assert hub.claim_backlog("a", "b", 0)
    assert not hub.claim_backlog("a", "c", 0)
    publish(hub, "a", 0)
    assert hub.claim_backlog("a", "c", 0)
    hub.remove("c")
    assert hub.claim_backlog("a", "b", 0)


def test_a_removed_station_leaves_a_row_that_the_others_notice(hub):
    publish(hub, "a", None, record("a", 1), name="east")
    since = hub.now()
    hub.remove("a")
    assert [(each.token, each.name, each.number) for each in hub.members("b", since)] == [
        ("a", None, 1)
    ]
    assert hub.records({"a": 0}, 10) == []
    assert publish(hub, "b", None, name="east")
