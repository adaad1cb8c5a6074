"""The checks of the hub. Their connection is their own, and publishes nothing."""

import time
from collections.abc import Iterator
from contextlib import closing

from kiosk.circulation.ports.hub import HubError
from kiosk.config.hub_address import read_hub_address
from kiosk.config.model import Config
from kiosk.config.value_types import reveal
from kiosk.hub.database import Member
from kiosk.hub.exchange import IdClashError
from kiosk.hub.sealing import Sealer
from kiosk.station.doctor.checks import Check, failed, not_tried, passed, skipped
from kiosk.station.doctor.connection import CLOCK_TOLERANCE_SECONDS
from kiosk.station.wiring import Station
from kiosk.store.fact_names import HUB_TOKEN

_HUB, _STATIONS, _CLOCK = "hub", "hub-stations", "hub-clock"
_MOST_NAMES = 20


def check_hub(
    config: Config, station: Station | None, library_ahead_seconds: float | None
) -> Iterator[Check]:
    if not config.hub.url:
        return
    try:
        encrypted, members, ahead_seconds = _ask(config)
    except HubError as error:
        yield failed(_HUB, str(error))
        yield from not_tried((_STATIONS, _CLOCK), "fix the hub first")
        return
    address = read_hub_address(reveal(config.hub.url))
    is_verified = encrypted and address.sslmode == "verify-full"
    way = "over verified TLS" if is_verified else "on this machine"
    yield passed(_HUB, f"{address.public} answers {way}. Its secret and schema are this station's.")
    if station:
        yield _check_stations(station, members)
    else:
        yield from not_tried((_STATIONS,), "fix the storage first")
    yield _check_clock(ahead_seconds, library_ahead_seconds)


def _ask(config: Config) -> tuple[bool, list[Member], float]:
    """Whether the line is encrypted, who is there, and how far its clock is ahead of this one."""
    try:
        from kiosk.hub.postgres.database import PostgresHub
    except ImportError:
        raise HubError(
            'A package is missing. Install it with: pip install "ncip-kiosk[hub]"'
        ) from None
    check = Sealer(reveal(config.hub.secret)).check
    with closing(PostgresHub(reveal(config.hub.url), check)) as hub:
        members = hub.members("")
        return hub.is_encrypted, members, hub.now() - time.time()


def _check_stations(station: Station, members: list[Member]) -> Check:
    name, token = station.config.station.id, station.facts.get(HUB_TOKEN)
    others = sorted(each.name for each in members if each.name and each.token != token)
    clash = str(IdClashError(name))
    # A copied data folder has the same token, and only an exchange finds that out.
    if name in others or (station.hub and station.hub.status().fault == clash):
        return failed(_STATIONS, clash)
    if not others:
        return skipped(_STATIONS, "No other station has joined yet. Each does when it first runs.")
    shown = "".join(c if c.isprintable() else " " for c in ", ".join(others[:_MOST_NAMES]))
    more = f" and {len(others) - _MOST_NAMES:,} more" if others[_MOST_NAMES:] else ""
    return passed(_STATIONS, f"No other station has this id. The others: {shown}{more}.")


def _check_clock(ahead_seconds: float, library_ahead_seconds: float | None) -> Check:
    whose = "this machine" if library_ahead_seconds is None else "the library's server"
    apart_seconds = ahead_seconds - (library_ahead_seconds or 0)
    if abs(apart_seconds) <= CLOCK_TOLERANCE_SECONDS:
        return passed(_CLOCK, f"The hub and {whose} agree on the time.")
    return failed(
        _CLOCK,
        f"The hub is {abs(apart_seconds) / 60:,.0f} minutes "
        f"{'ahead of' if apart_seconds > 0 else 'behind'} {whose}. "
        "Turn on network time on whichever is wrong.",
    )
