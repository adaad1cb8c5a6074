"""The hub's SQL. Each call is one statement, so no row stays locked while a line is waited on.

Each begins with `ours`, and does nothing and gives no row unless the hub is whole, and has this
station's version and secret. Whoever changes records locks their station's row first, so that no
two can deadlock.
"""

from kiosk.hub.postgres.schema import IS_WHOLE

_NOW = "date_part('epoch', clock_timestamp())"
# An index can be searched by this one, which does not move within a statement.
_START = "date_part('epoch', statement_timestamp())"
_OURS = f"""
WITH ours AS MATERIALIZED (
    SELECT FROM kiosk_hub WHERE version = %(version)s AND secret_check = %(check)b AND {IS_WHOLE}
)"""
_IS_OURS = "EXISTS (SELECT FROM ours)"
_MEMBER = "SELECT token, name, number, pruned, seen_at, report FROM kiosk_hub_stations"

NOW = f"{_OURS} SELECT {_NOW} FROM ours"

MEMBERS = f"""{_OURS}
SELECT member.* FROM ours LEFT JOIN (
    {_MEMBER} WHERE token = %(token)s
    UNION ALL
    {_MEMBER} WHERE seen_at >= %(since)s AND token NOT IN (%(token)s, '')
) member ON true
"""

_NAME_IS_FREE = """
    NOT EXISTS (SELECT FROM kiosk_hub_stations WHERE name = %(name)s AND token <> %(token)s)
"""
_JOINING = f"""
    INSERT INTO kiosk_hub_stations (token, name, number, pruned, seen_at, report)
    SELECT %(token)s, %(name)s, %(number)s::bigint,
        CASE WHEN %(is_fresh)s THEN %(number)s::bigint ELSE 0 END, {_NOW}, %(report)b
    WHERE {_IS_OURS} AND {_NAME_IS_FREE}
    ON CONFLICT DO NOTHING
"""
_GOING_ON = f"""
    UPDATE kiosk_hub_stations
    SET name = %(name)s, number = %(number)s::bigint, seen_at = {_NOW}, report = %(report)b,
        claimed_by = NULL, pruned = CASE WHEN %(is_fresh)s THEN %(number)s::bigint ELSE pruned END
    WHERE token = %(token)s AND number = %(after)s::bigint AND {_IS_OURS} AND {_NAME_IS_FREE}
"""
# One statement may not change a row twice, so those that are replaced are not deleted.
_CLEARING = """, cleared AS (
    DELETE FROM kiosk_hub_records WHERE token = (SELECT token FROM station) AND number >= 0
        AND key NOT IN (SELECT unnest(%(keys)b::bytea[]))
)"""
_STORING = """, stored AS (
    INSERT INTO kiosk_hub_records (token, key, number, expires_at, sealed)
    SELECT token, key, number, nullif(expires_at, 'infinity'), sealed
    FROM station, unnest(
        %(keys)b::bytea[], %(numbers)b::bigint[], %(ends)b::float8[], %(sealed)b::bytea[]
    ) AS given (key, number, expires_at, sealed)
    ON CONFLICT (key, token) DO UPDATE
    SET number = excluded.number, expires_at = excluded.expires_at, sealed = excluded.sealed
)"""


def publishing(*, is_new: bool, is_fresh: bool, has_records: bool) -> str:
    return f"""{_OURS}, station AS ({_JOINING if is_new else _GOING_ON} RETURNING token)
    {_CLEARING if is_fresh else ""} {_STORING if has_records else ""}
    SELECT EXISTS (SELECT FROM station) FROM ours
    """


# The station with least to tell goes first, so that another's catalogue holds up no event.
# Nothing is sorted after the join: it stops at the limit, having read only what it gives.
RECORDS = f"""{_OURS}
SELECT token, key, number, expires_at, sealed FROM ours LEFT JOIN (
    SELECT record.*,
        sum(octet_length(sealed)) OVER (ROWS UNBOUNDED PRECEDING) - octet_length(sealed) AS before
    FROM (
        SELECT * FROM unnest(%(tokens)b::text[], %(numbers)b::bigint[]) AS given (token, number)
        ORDER BY (SELECT number FROM kiosk_hub_stations WHERE token = given.token) - number
    ) wanted, LATERAL (
        SELECT token, key, number, expires_at, sealed FROM kiosk_hub_records
        WHERE token = wanted.token AND number > wanted.number AND number >= 0
        ORDER BY number LIMIT %(most)s
    ) record
    LIMIT %(most)s
) found ON before < %(most_bytes)s
"""

MISSING = f"""{_OURS}
SELECT ARRAY(
    SELECT key FROM unnest(%(keys)b::bytea[]) AS given (key)
    WHERE (SELECT true FROM kiosk_hub_records WHERE key = given.key AND token = %(token)s) IS NULL
) FROM ours
"""

_IS_DUE = f"expires_at <= {_START} AND key NOT IN (SELECT unnest(%(spared)b::bytea[]))"
PRUNE = f"""{_OURS}, locked AS (
    SELECT token FROM kiosk_hub_stations
    WHERE token = ANY (ARRAY(SELECT DISTINCT token FROM kiosk_hub_records WHERE {_IS_DUE}))
        AND {_IS_OURS}
    ORDER BY token FOR UPDATE
), deleted AS (
    DELETE FROM kiosk_hub_records
    WHERE {_IS_DUE} AND array_position(ARRAY(SELECT token FROM locked), token) IS NOT NULL
    RETURNING token, number
), noted AS (
    UPDATE kiosk_hub_stations station SET pruned = greatest(pruned, highest.number)
    FROM (SELECT token, max(number) AS number FROM deleted GROUP BY token) highest
    WHERE station.token = highest.token AND station.token = ANY (ARRAY(SELECT token FROM locked))
)
SELECT true FROM ours
"""

CLAIM = f"""{_OURS}, claimed AS (
    UPDATE kiosk_hub_stations station SET claimed_by = %(by)s
    WHERE token = %(token)s AND seen_at <= {_NOW} - %(seconds)s AND {_IS_OURS} AND (
        claimed_by = %(by)s
        OR (SELECT name FROM kiosk_hub_stations WHERE token = station.claimed_by) IS NULL
    )
    RETURNING token
)
SELECT EXISTS (SELECT FROM claimed) FROM ours
"""

EXPIRE = f"""{_OURS}, station AS (
    SELECT token FROM kiosk_hub_stations WHERE token = %(token)s AND {_IS_OURS} FOR UPDATE
), ended AS (
    UPDATE kiosk_hub_records SET expires_at = %(at)s
    WHERE key = ANY (%(keys)b::bytea[]) AND token = (SELECT token FROM station)
)
SELECT true FROM ours
"""

REMOVE = f"""{_OURS}, station AS (
    INSERT INTO kiosk_hub_stations AS known (token, number, pruned, seen_at, report)
    SELECT %(token)s, 0, 0, {_NOW}, '' FROM ours
    ON CONFLICT (token) DO UPDATE SET name = NULL, pruned = known.number, seen_at = excluded.seen_at
    RETURNING token
), deleted AS (
    DELETE FROM kiosk_hub_records WHERE token = (SELECT token FROM station) AND number >= 0
)
SELECT true FROM ours
"""
