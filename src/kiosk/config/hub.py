"""The `[hub]` table: the database that a library's stations share."""

from collections.abc import Collection
from typing import Annotated

from kiosk.config.hub_address import read_hub_address
from kiosk.config.section import Check, Section, about
from kiosk.config.value_types import Secret, SecretKey

_SHORTEST_SECRET = 32


def _url(url: Secret) -> Secret:
    read_hub_address(url.reveal())
    return url


def _long_enough(secret: Secret) -> Secret:
    # A file's is trimmed, and the same secret must do in any form.
    text = secret.reveal().strip()
    if len(text) < _SHORTEST_SECRET:
        raise ValueError(
            f"it needs {_SHORTEST_SECRET} characters or more; make one with `openssl rand -hex 32`"
        )
    return Secret(text)


class HubSettings(Section, frozen=True):
    url: Annotated[
        SecretKey | None,
        Check(_url),
        about("Its address, such as postgresql://kiosk:PASSWORD@hub.example.org/kiosk."),
    ] = None
    secret: Annotated[
        SecretKey | None,
        Check(_long_enough),
        about("32 characters or more, the same at each station. It seals what the hub holds."),
    ] = None
    wait_seconds: Annotated[
        float,
        about("How long replay waits for a silent station before it goes on.", ge=0, le=604800),
    ] = 300

    def check(self, given: Collection[str]) -> None:
        missing = [name for name in ("url", "secret") if name not in given]
        if given and missing:
            raise ValueError(f"a hub needs a url and a secret; add {' and '.join(missing)}")
