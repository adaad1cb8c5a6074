import socket
from concurrent.futures import ThreadPoolExecutor

import pytest

from kiosk.circulation.ports.hub import HubError, HubRefusalError
from kiosk.hub.postgres.connection import Limits
from kiosk.hub.postgres.schema import STEPS
from tests.hub.postgres.calls import join, names
from tests.support.postgres import database_of
from tests.support.waiting import wait_until

HASTY = Limits(connect_seconds=1, call_seconds=1)
CHUNK = 256_000


@pytest.fixture
def fails(postgres):
    def check(call, words, kind):
        with pytest.raises(HubError, match=words) as caught:
            call()
        assert type(caught.value) is kind
        assert str(caught.value).isprintable()
        assert postgres.password not in str(caught.value)
        assert caught.value.__suppress_context__

    return check


def test_a_wrong_url_says_which_part_is_wrong(open_hub, postgres, hub_url, fails):
    for old, new, words in [
        (postgres.password, postgres.password + "x", "role or password"),
        (":" + postgres.password, "", "wants a password"),
        ("kiosk:", "nobody:", "role or password"),
        (database_of(hub_url), "none", "no such database"),
    ]:
        url = hub_url.replace(old, new).replace("127.0.0.1", "localhost")
        fails(open_hub(url).now, words, HubRefusalError)


def test_a_server_that_will_not_serve_says_why(open_hub, postgres, hub_url, fails):
    database = f"DATABASE {database_of(hub_url)}"
    hub = open_hub()
    for change, undo, words, kind in [
        (
            f"ALTER {database} CONNECTION LIMIT 0",
            f"ALTER {database} CONNECTION LIMIT -1",
            "too many connections",
            HubError,
        ),
        (
            f"REVOKE CONNECT ON {database} FROM kiosk, PUBLIC",
            f"GRANT CONNECT ON {database} TO kiosk",
            "lacks a right",
            HubRefusalError,
        ),
        (
            "ALTER SCHEMA public OWNER TO postgres; REVOKE CREATE ON SCHEMA public FROM PUBLIC",
            "DROP SCHEMA public",
            "lacks a right",
            HubRefusalError,
        ),
        ("SELECT", "CREATE SCHEMA kiosk AUTHORIZATION kiosk", "no schema", HubRefusalError),
        (
            f"ALTER ROLE kiosk IN {database} SET default_transaction_read_only = on",
            f"ALTER ROLE kiosk IN {database} RESET ALL",
            "read-only",
            HubRefusalError,
        ),
    ]:
        postgres.sql(hub_url, change)
        fails(hub.now, words, kind)
        postgres.sql(hub_url, undo)
    assert join(hub, "a")


def test_a_full_disk_stores_none_of_a_publication(open_hub, postgres, hub_url, fails):
    hub = open_hub()
    hub.now()
    postgres.sql(
        hub_url,
        "CREATE FUNCTION no_disk() RETURNS trigger LANGUAGE plpgsql"
        " AS 'BEGIN RAISE disk_full; END';"
        "CREATE TRIGGER no_disk AFTER INSERT ON kiosk_hub_records EXECUTE FUNCTION no_disk()",
    )
    fails(lambda: join(hub, "a"), "disk is full", HubError)
    assert names(hub) == []
    postgres.sql(hub_url, "DROP FUNCTION no_disk CASCADE")
    assert join(hub, "a")


def test_no_server_is_an_outage(open_hub, fails):
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        hub = open_hub(f"postgresql://127.0.0.1:{unused.getsockname()[1]}/kiosk")
        fails(hub.now, "no server is listening", HubError)


@pytest.mark.skipif(not hasattr(socket, "AF_UNIX"), reason="it has no Unix sockets")
def test_a_unix_socket_will_do(open_hub, postgres, hub_url):
    assert join(open_hub(f"{hub_url}?host={postgres.folder}"), "a")


# Well short of what a transfer that moves is allowed.
@pytest.mark.timeout(60)
def test_a_line_that_is_cut_or_stalls_fails_the_call_and_no_later_one(
    open_hub, hub_url, line_to, fails
):
    line = line_to(hub_url)
    hub = open_hub(line.url, limits=HASTY)
    assert join(hub, "a")
    line.cut()
    fails(hub.now, "connection was lost", HubError)
    line.mend()
    assert names(hub) == ["a"]
    line.stall()
    # Within a call, and then while connecting.
    fails(lambda: hub.records({"a": 0}, 9), "did not answer in time", HubError)
    fails(hub.now, "did not answer in time", HubError)
    line.mend()
    assert names(hub) == ["a"]


def test_a_slow_transfer_goes_on_for_as_long_as_it_moves(open_hub, hub_url, line_to):
    line = line_to(hub_url)
    hub = open_hub(line.url, limits=HASTY)
    line.slow(6 * CHUNK)
    assert join(hub, "a", sizes=[CHUNK] * 8)
    assert len(hub.records({"a": 0}, 2000)) == 8


def test_a_reply_that_drips_is_given_up(open_hub, hub_url, line_to, fails):
    line = line_to(hub_url)
    hub = open_hub(line.url, limits=Limits(1, 1, slowest_bytes_per_second=10**9))
    assert join(hub, "a", sizes=[CHUNK] * 8)
    line.slow(CHUNK)
    fails(lambda: hub.records({"a": 0}, 2000), "did not answer in time", HubError)


def test_a_station_that_freezes_as_it_publishes_stops_no_other(open_hub, hub_url, line_to):
    line = line_to(hub_url)
    frozen, other = open_hub(line.url), open_hub(limits=Limits(call_seconds=4))
    assert join(frozen, "a")
    line.stall(after_bytes=CHUNK)
    with ThreadPoolExecutor() as threads:
        publishing = threads.submit(join, frozen, "a", after=1, sizes=[CHUNK] * 2)
        wait_until(lambda: line.is_stalled)
        assert other.claim_backlog("a", "b", 0)
        other.remove("a")
        line.cut()
        assert isinstance(publishing.exception(), HubError)
    assert other.records({"a": 0}, 9) == []


def test_a_station_that_freezes_as_it_migrates_is_thrown_out(open_hub, hub_url, line_to):
    line = line_to(hub_url)
    # The line stalls within this step's reply, with every table locked.
    frozen = open_hub(line.url, steps=(*STEPS, "SELECT repeat('x', 20000)"))
    line.stall(after_bytes=15_000)
    with ThreadPoolExecutor() as threads:
        migrating = threads.submit(frozen.now)
        wait_until(lambda: line.is_stalled)
        assert join(open_hub(), "a")
        line.cut()
        assert isinstance(migrating.exception(), HubError)
