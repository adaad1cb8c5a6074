from datetime import datetime
from zoneinfo import ZoneInfo

import pytest

from kiosk.circulation.model.deadlines import deadline

CHICAGO, PRAGUE = "America/Chicago", "Europe/Prague"


@pytest.mark.parametrize(
    ("zone", "written", "meant"),
    [
        (CHICAGO, "03-20T23:59:00-05:00", "03-20"),
        (CHICAGO, "03-21T04:59:59Z", "03-20"),
        (CHICAGO, "03-02T00:00:00-06:00", "03-02"),
        (PRAGUE, "03-19T23:00:00Z", "03-20"),
        # The end of a day in another zone.
        (CHICAGO, "03-21T03:59:59Z", "03-20"),
        (CHICAGO, "03-20T23:59:00-07:00", "03-20"),
        (CHICAGO, "03-20T23:59:59Z", "03-20"),
        (PRAGUE, "03-02T23:59:59Z", "03-02"),
        ("Asia/Kolkata", "03-20T23:59:59Z", "03-20"),
        # A bare date that was given a time on its way.
        (PRAGUE, "03-03T00:00:00.329Z", "03-03"),
        (PRAGUE, "03-20T01:00:00Z", "03-20"),
        (CHICAGO, "03-20T00:00:00Z", "03-19"),
        # Real times.
        (CHICAGO, "03-20T19:30:00Z", "03-20 14:30"),
        (CHICAGO, "03-20T17:00:00-05:00", "03-20 17:00"),
        (CHICAGO, "03-20T00:30:35-05:00", "03-20 00:30"),
        (CHICAGO, "03-03T00:00:00Z", "03-02 18:00"),
        (CHICAGO, "03-02T14:59:59-06:00", "03-02 14:59"),
        (CHICAGO, "03-03T02:00:00-06:00", "03-03 02:00"),
    ],
)
def test_only_a_real_time_of_day_is_kept(zone, written, meant):
    now = datetime(2026, 3, 2, 12, tzinfo=ZoneInfo(zone))
    found = deadline(datetime.fromisoformat(f"2026-{written}"), now)
    assert str(found) == f"2026-{meant}"
    assert found.at > now
