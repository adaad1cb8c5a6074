from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest

from kiosk.circulation.ports.hub import HubError, HubRefusalError
from kiosk.hub.postgres.schema import STEPS
from tests.hub.postgres.calls import every_call, join, names
from tests.support.postgres import database_of

NEXT = (*STEPS, "ALTER TABLE kiosk_hub_stations ADD colour text NOT NULL DEFAULT 'red'")
TABLES = "kiosk_hub, kiosk_hub_stations, kiosk_hub_records"


def contents(postgres, url):
    return [postgres.sql(url, f"TABLE {table}") for table in TABLES.split(", ")]


def together(jobs):
    barrier = Barrier(len(jobs))
    with ThreadPoolExecutor(len(jobs)) as threads:
        return list(threads.map(lambda job: (barrier.wait(), job())[1], jobs))


def test_stations_that_start_together_make_one_hub(open_hub):
    hubs = {f"s{n}": open_hub() for n in range(8)}
    assert all(together([lambda token=token: join(hubs[token], token) for token in hubs]))
    assert names(open_hub()) == sorted(hubs)


def test_only_one_of_those_that_race_for_a_name_gets_it(open_hub):
    hubs = {f"s{n}": open_hub() for n in range(4)}
    for token, hub in hubs.items():
        join(hub, token)
    for name in "abcde":
        jobs = [lambda t=t, name=name: join(hubs[t], t, name, after=1) for t in hubs]
        assert sum(together(jobs)) == 1


def test_a_wrong_secret_is_refused_and_writes_nothing(open_hub, postgres, hub_url):
    join(open_hub(), "a")
    before = contents(postgres, hub_url)
    for call in every_call(open_hub(check=b"other", steps=NEXT)):
        with pytest.raises(HubRefusalError, match="wrong secret"):
            call()
    assert contents(postgres, hub_url) == before


def test_a_connected_station_notices_that_the_secret_has_changed(open_hub, postgres, hub_url):
    hubs = [open_hub() for _ in every_call(open_hub())]
    for hub in hubs:
        hub.now()
    postgres.empty(hub_url)
    join(open_hub(check=b"other"), "a")
    before = contents(postgres, hub_url)
    for number, hub in enumerate(hubs):
        with pytest.raises(HubRefusalError, match="wrong secret"):
            every_call(hub)[number]()
    assert contents(postgres, hub_url) == before


def test_a_new_step_keeps_the_rows_and_shuts_out_older_stations(open_hub, postgres, hub_url):
    old = open_hub()
    join(old, "a")
    assert together([open_hub(steps=NEXT).now for _ in range(3)])
    assert len(open_hub(steps=NEXT).records({"a": 0}, 9)) == 1
    assert postgres.sql(hub_url, "SELECT DISTINCT colour FROM kiosk_hub_stations") == [("red",)]
    before = contents(postgres, hub_url)
    for call in (lambda: old.members("a"), open_hub().now):
        with pytest.raises(HubRefusalError, match=r"version 2, which is newer.* Upgrade"):
            call()
    assert contents(postgres, hub_url) == before


def test_a_step_that_fails_leaves_the_hub_as_it_was(open_hub, postgres, hub_url):
    join(open_hub(), "a")
    before = contents(postgres, hub_url)
    with pytest.raises(HubError, match="division by zero"):
        open_hub(steps=(*NEXT, "SELECT 1/0")).now()
    assert contents(postgres, hub_url) == before


def test_a_hub_that_is_emptied_in_any_way_heals(open_hub, postgres, hub_url):
    hub = open_hub()
    ways = [
        f"TRUNCATE {TABLES}",
        f"DROP TABLE {TABLES}",
        *(f"{how} {table}" for how in ("TRUNCATE", "DROP TABLE") for table in TABLES.split(", ")),
        "DROP SCHEMA public CASCADE; CREATE SCHEMA public AUTHORIZATION kiosk",
    ]
    for way in ways:
        assert join(hub, "a"), way
        # Past the fifth call, the statement is a prepared one.
        assert [names(hub) for _ in range(7)][-1] == ["a"]
        postgres.sql(hub_url, way)
        assert (names(hub), hub.records({"a": 0}, 9)) == ([], []), way
    assert join(hub, "a")
    postgres.drop(hub_url)
    postgres.create(database_of(hub_url))
    assert names(hub) == []
    assert join(hub, "a")


def test_other_tables_in_the_database_are_left_alone(open_hub, postgres, hub_url):
    postgres.sql(hub_url, "SET ROLE kiosk; CREATE TABLE kiosk_hubbub AS SELECT 1")
    assert join(open_hub(), "a")
    assert postgres.sql(hub_url, "TABLE kiosk_hubbub") == [(1,)]


def test_a_connected_station_reads_a_restored_backup(open_hub, postgres, hub_url):
    hub = open_hub()
    join(hub, "a")
    backup = postgres.dump(hub_url)
    join(hub, "b")
    postgres.restore(hub_url, backup)
    assert names(hub) == ["a"]
    assert not join(hub, "b", after=1)
