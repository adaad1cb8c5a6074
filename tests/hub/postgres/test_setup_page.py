"""docs/hub-setup.md, by its own SQL."""

import re
from pathlib import Path

import psycopg
import pytest

from tests.hub.postgres.calls import every_call, join, names

PAGE = Path(__file__).parents[3] / "docs/hub-setup.md"


def test_the_role_can_do_all_that_a_station_does_and_little_else(open_hub, postgres):
    # The name kiosk is taken by the other tests' role.
    page = re.sub(r"\bkiosk\b", "paged", PAGE.read_text("utf-8"))
    postgres.psql(None, re.search(r"```sql\n(.*?)```", page, re.DOTALL)[1])
    postgres.sql(None, f"ALTER ROLE paged PASSWORD '{postgres.password}'")
    url = postgres.url("paged", role="paged")
    hub = open_hub(url)
    assert join(hub, "a")
    for call in every_call(hub):
        call()
    assert {member.name for member in hub.members("a")} == {None, "z"}

    postgres.psql(url, re.search(r"psql paged -c '(.*)'", page)[1])
    assert names(open_hub(url, check=b"a new secret")) == []

    with psycopg.connect(url, autocommit=True) as role:
        for more in ("CREATE SCHEMA s", "CREATE TEMP TABLE t ()", "DROP SCHEMA paged CASCADE"):
            with pytest.raises(psycopg.errors.InsufficientPrivilege):
                role.execute(more)
