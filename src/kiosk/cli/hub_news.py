"""How a command hears from the hub first, and says so when it could not."""

from typing import TYPE_CHECKING

from kiosk.cli.stdio import warn

if TYPE_CHECKING:
    from kiosk.station.wiring import Station

PATIENCE_SECONDS = 3
TOO_SLOW = "The hub has not answered in time."


def hear(station: "Station") -> None:
    """The command then goes on, from the copy if it must."""
    if station.hub and not station.hub.exchange_within(PATIENCE_SECONDS):
        warn(f"{_why_not(station)} The other stations are as last heard.")


def pass_on(station: "Station", name: str) -> None:
    """After a request to that station was stored."""
    if station.hub and station.hub.exchange_within(PATIENCE_SECONDS):
        warn(f"{name} carries this out, as soon as it hears from the hub.")
    else:
        warn(
            f"{_why_not(station)} The request is kept here, and {name} carries it out once both "
            "have reached the hub."
        )


def _why_not(station: "Station") -> str:
    fault = station.hub.status().fault if station.hub else ""
    return fault or TOO_SLOW
