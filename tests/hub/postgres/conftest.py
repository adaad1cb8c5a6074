from contextlib import ExitStack, closing

import pytest

from kiosk.hub.postgres.database import PostgresHub


@pytest.fixture
def open_hub(hub_url):
    with ExitStack() as hubs:
        yield lambda url=hub_url, check=b"check", **options: hubs.enter_context(
            closing(PostgresHub(url, check, **options))
        )
