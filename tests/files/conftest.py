from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest

from kiosk.files.importing import read_events


@pytest.fixture
def saved(tmp_path):
    def save(content):
        path = tmp_path / "file.txt"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return save


@pytest.fixture
def read(saved):
    """Imports text or bytes at a station in Chicago, on the first of December 2026."""
    station = {
        "timezone": ZoneInfo("America/Chicago"),
        "currency": "USD",
        "now": datetime(2026, 12, 1, 18, 0, tzinfo=UTC),
    }
    return lambda content, **options: read_events(saved(content), **station | options).events
