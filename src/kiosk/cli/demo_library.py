"""`kiosk demo-library`: the demo library alone."""

import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from kiosk.cli.options import JsonFlag
from kiosk.cli.stdio import UsageError, as_usage_error, emit, say, warn
from kiosk.demo.books.catalogue import AGENCY, ITEMS, PATRONS

if TYPE_CHECKING:
    from kiosk.demo.server import DemoServer

Transport = Literal["http", "https", "tcp", "sip2", "sip2s"]
USUAL_PORT = 8765
_LOGIN = "A station logs in with any username and password, under [library.auth] in its config."
_Readers = dict[str, Callable[[str], object]]


def _name_and_secret(text: str) -> tuple[str, str]:
    name, secret = text.split(":", 1)
    return name, secret


def _yes_or_no(text: str) -> bool:
    return bool(("no", "yes").index(text))


_FAULT_SETTINGS: _Readers = {
    "service": str,
    "times": int,
    "seconds": float,
    "status": int,
    "retry-after": int,
    "applied": _yes_or_no,
}
_CREDENTIALS: _Readers = {
    "header": _name_and_secret,
    "query": _name_and_secret,
    "path-key": str,
    "basic": _name_and_secret,
    "oauth": _name_and_secret,
    "token-seconds": int,
    "system-authentication": str,
    "agency-authentication": str,
    "application-profile": str,
}


def _repeatable(metavar: str, explanation: str) -> Any:
    return typer.Option(metavar=metavar, help=f"{explanation} Repeatable.", show_default=False)


def demo_library(
    port: Annotated[
        int | None,
        typer.Option(min=0, max=65535, help=f"0 takes any. Default: {USUAL_PORT} if it is free."),
    ] = None,
    transport: Annotated[
        Transport | None,
        typer.Option(help="Default: http, or sip2 for a SIP2 system; in TLS with --certificate."),
    ] = None,
    certificate: Annotated[
        Path | None,
        typer.Option(exists=True, dir_okay=False, help="PEM file with the server's key and chain."),
    ] = None,
    client_ca: Annotated[
        Path | None,
        typer.Option(exists=True, dir_okay=False, help="Demand a certificate signed by this CA."),
    ] = None,
    agency: Annotated[str, typer.Option(help="The library's agency id.")] = AGENCY,
    play: Annotated[
        str | None, typer.Option(metavar="SYSTEM", help="Act like a real system, such as koha.")
    ] = None,
    quirk: Annotated[list[str] | None, _repeatable("NAME", "Misbehave, as in it-works.")] = None,
    without: Annotated[list[str] | None, _repeatable("SERVICE", "Lack this service.")] = None,
    fault: Annotated[
        list[str] | None, _repeatable("FAULT", "Fail, as in hang or lose-reply,times=1.")
    ] = None,
    require: Annotated[
        list[str] | None, _repeatable("KIND=VALUE", "Demand credentials, as in basic=NAME:SECRET.")
    ] = None,
    timezone: Annotated[
        str | None,
        typer.Option(metavar="ZONE", help="The library's zone. Default: the system's, or UTC."),
    ] = None,
    idle_seconds: Annotated[
        float | None,
        typer.Option(help="The silence after which a SIP2 server hangs up, or repeats itself."),
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Run the demo library alone, on this computer only, until Ctrl+C."""
    # Other commands should not pay for importing a server.
    from kiosk.demo import presets
    from kiosk.demo.access import Access
    from kiosk.demo.books.library import DemoLibrary
    from kiosk.demo.server import DemoServer
    from kiosk.demo.system import System

    with as_usage_error(ValueError):
        access = Access(**_settings("--require", require or [], _CREDENTIALS))
        make = partial(presets.play, play) if play else System
        system = make(
            *quirk or [],
            missing=without or [],
            access=access,
            timezone=timezone,
            idle_seconds=idle_seconds,
        )
        server = DemoServer(
            DemoLibrary(agency=agency),
            transport=transport or _usual_transport(system.sip2_only, bool(certificate)),
            port=USUAL_PORT if port is None else port,
            certificate=certificate,
            client_ca=client_ca,
            system=system,
        )
        for kind, *settings in (each.split(",") for each in fault or []):
            server.faults.add(kind, **_settings("--fault", settings, _FAULT_SETTINGS))
    _listen(server, may_move=port is None)
    _serve(server, as_json, has_moved=port is None and server.port != USUAL_PORT)


def _usual_transport(sip2: bool, secure: bool) -> Transport:
    if sip2:
        return "sip2s" if secure else "sip2"
    return "https" if secure else "http"


def _settings(flag: str, given: list[str], readers: _Readers) -> dict[str, Any]:
    settings = {}
    for name, _, value in (each.partition("=") for each in given):
        if name not in readers:
            raise ValueError(f"{flag} has no setting {name!r}. Choose from {', '.join(readers)}.")
        try:
            settings[name.replace("-", "_")] = readers[name](value)
        except ValueError:
            expected: dict[object, str] = {_name_and_secret: "NAME:SECRET", _yes_or_no: "yes or no"}
            raise ValueError(
                f"{flag} {name} takes {expected.get(readers[name], 'a number')}."
            ) from None
    return settings


def _listen(server: "DemoServer", may_move: bool) -> None:
    try:
        server.start()
    except OSError as error:
        if not may_move:
            raise UsageError(f"cannot listen on port {server.port}: {error.strerror}") from None
        server.port = 0
        _listen(server, may_move=False)


def _serve(server: "DemoServer", as_json: bool, has_moved: bool) -> None:
    with server, suppress(KeyboardInterrupt):
        if as_json:
            _describe_as_json(server)
        else:
            _describe(server)
            # Last, since a script takes the first line of either stream for the address.
            if has_moved:
                warn(f"\nPort {USUAL_PORT} is taken, so this library is at {server.url}")
        while True:
            time.sleep(3600)


def _describe(server: "DemoServer") -> None:
    lines = [
        server.url,
        f"\nAgency {server.library.agency}. Ctrl+C stops the library and forgets every change.",
        f"Its time zone is {server.system.zone}.",
        *([_LOGIN] if server.system.sip2_only and not server.system.access.basic else []),
        "\nCards",
        *(f"  {p.card}  PIN {p.pin}  {p.name}: {p.hint}" for p in PATRONS),
        "\nItems",
        *(f"  {item.barcode}  {item.hint}" for item in ITEMS),
    ]
    say("\n".join(lines))


def _describe_as_json(server: "DemoServer") -> None:
    emit({"url": server.url, "agency": server.library.agency})
    for patron in PATRONS:
        emit({"card": patron.card, "pin": patron.pin, "name": patron.name, "hint": patron.hint})
    for item in ITEMS:
        emit({"item": item.barcode, "title": item.title, "hint": item.hint})
