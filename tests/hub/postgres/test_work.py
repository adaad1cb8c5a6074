"""The rows that the server reads for a call, by its own count."""

import pytest

from kiosk.hub.database import Publication, Record
from tests.hub.postgres.calls import join

FILL = """
DELETE FROM kiosk_hub_stations WHERE token = 's1';
INSERT INTO kiosk_hub_stations SELECT 's' || s, 's' || s, 1000, 0, 0, NULL, ''
FROM generate_series(1, 50) s;
INSERT INTO kiosk_hub_records SELECT 's' || s, ('k1-' || n)::bytea, n, 1e11, ''
FROM generate_series(1, 1000) n, generate_series(1, 50) s
"""
READ = """
SELECT sum(pg_stat_get_xact_tuples_returned(oid))::int FROM pg_class WHERE relname ~ '^kiosk_hub'
"""


def rows_read(hub, call):
    connection = hub._connection
    with connection.transaction(force_rollback=True):
        (before,) = connection.execute(READ).fetchone()
        call()
        return connection.execute(READ).fetchone()[0] - before


@pytest.mark.parametrize("statistics", ["", "ANALYZE"])
def test_no_call_reads_much_more_than_it_needs(open_hub, postgres, hub_url, statistics):
    hub = open_hub()
    tokens = [f"s{s}" for s in range(1, 51)]
    keys = [b"k1-%d" % n for n in range(1, 11)]
    news = [Record("s1", key, 1001 + n, None, b"") for n, key in enumerate(keys)]
    calls = {
        "members": (lambda: hub.members("s1", 1), 10),
        "news": (lambda: hub.records(dict.fromkeys(tokens, 999), 2000), 120),
        "backlog": (lambda: hub.records(dict.fromkeys(tokens, 0), 2000), 2100),
        "publish": (lambda: hub.publish(Publication("s1", "s1", 1000, 1010, b"", news)), 30),
        "missing": (lambda: hub.missing("s1", keys), 30),
        "expire": (lambda: hub.expire("s1", keys, 1e11), 30),
        "prune": (lambda: hub.prune(keys), 10),
        "claim": (lambda: hub.claim_backlog("s1", "s2", 0), 10),
        "remove": (lambda: hub.remove("s1"), 1100),
    }
    hub.now()
    postgres.sql(hub_url, statistics or "SELECT")
    # The plans are made while the hub is empty, and kept.
    for call, _ in [*calls.values()] * 7:
        call()
    postgres.sql(hub_url, FILL)
    for _ in range(2):
        over = {
            name: read
            for name, (call, most) in calls.items()
            if not 0 < (read := rows_read(hub, call)) <= most
        }
        assert over == {}
        postgres.sql(hub_url, "ANALYZE")


def test_large_records_come_a_few_megabytes_at_a_time_and_after_small_news(open_hub):
    hub = open_hub()
    join(hub, "catalogue", sizes=[256_000] * 20)
    join(hub, "event")
    first = hub.records({"catalogue": 0, "event": 0}, 2000)
    assert [(r.token, r.number) for r in first] == [
        ("event", 1),
        *(("catalogue", n) for n in range(1, 17)),
    ]
    assert len(hub.records({"catalogue": 16}, 2000)) == 4
