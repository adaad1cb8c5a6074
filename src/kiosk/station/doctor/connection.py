"""The checks of one library that need no card: from reaching it to comparing clocks."""

import time
from datetime import UTC, datetime

from kiosk.circulation.model.answers import Failure, NotApplied, Obstacle, Ok, Refused
from kiosk.ncip.client import NcipLibrary
from kiosk.sip2.client import Sip2Library
from kiosk.sip2.conversation import is_a_zone_apart
from kiosk.station.doctor.certificate import check_certificate
from kiosk.station.doctor.checks import (
    SEND_A_TRACE,
    Check,
    Result,
    cause,
    failed,
    not_tried,
    passed,
    skipped,
)
from kiosk.station.doctor.target import Target
from kiosk.station.doctor.version import check_version

_NAMES = ("reachability", "certificate", "version", "credentials", "clock")
CLOCK_TOLERANCE_SECONDS = 120
_FIXES = {
    Obstacle.OUTAGE: "Check the url, this machine's network and any firewall or proxy, and that "
    "the library system is running.",
    Obstacle.ADDRESS: "The service is not at this address. Check the url's scheme, port and path.",
    Obstacle.RATE_LIMIT: "It limits how often it may be asked. Wait, and try again.",
}


def check_connection(target: Target) -> list[Check]:
    started = time.monotonic()
    answer = target.client.probe()
    if isinstance(answer, Ok):
        checks = _answered(target, answer.server_time)
    elif isinstance(answer, NotApplied) and answer.obstacle is not Obstacle.MESSAGE:
        checks = _turned_away(target, answer)
    elif time.monotonic() - started >= target.settings.timeout_seconds:
        checks = [_too_slow(target)]
    else:
        checks = _not_understood(target, answer)
    made = {check.name: check for check in checks}
    untried = not_tried(_NAMES, "fix the failure first")
    return [made.get(check.name, check) for check in untried]


def _answered(target: Target, server_time: datetime | None) -> list[Check]:
    clock, version = _check_clock(target, server_time), check_version(target)
    target.is_usable = version.result is not Result.FAIL
    target.clock_is_wrong = clock.result is Result.FAIL
    accepted = f"It accepts look-ups from this station for the agency {target.settings.agency}."
    credentials = [passed("credentials", accepted)] if target.is_usable else []
    return [_reached(target), check_certificate(target.settings), version, *credentials, clock]


def _turned_away(target: Target, failure: NotApplied) -> list[Check]:
    if failure.obstacle is Obstacle.CERTIFICATE:
        fix = (
            "Check that the url has the name that is on the certificate, that the certificate has "
            "not expired, and this machine's date. If your organisation issued it, name the "
            f"issuer's PEM file as ca_file in {target.table()}. If the server wants a certificate "
            "from the station, set client_certificate."
        )
        return [_reached(target), failed("certificate", f"Not secure ({cause(failure)}). {fix}")]
    if failure.obstacle is Obstacle.CREDENTIALS:
        detail = (
            f"The station is not let in ({cause(failure)}). Check the agency, and the key or "
            f"password in {target.table('auth')}. Some systems must also be told this machine's "
            "IP address."
        )
        return [_reached(target), failed("credentials", detail)]
    detail = f"{target.settings.address} cannot be used ({cause(failure)})."
    return [failed("reachability", f"{detail} {_FIXES[failure.obstacle]}")]


def _too_slow(target: Target) -> Check:
    settings = target.settings
    return failed(
        "reachability",
        f"{settings.address} took the request and did not answer in {settings.timeout_seconds:g} "
        "seconds. Check the url's port and scheme; if the system is just slow, raise "
        "timeout_seconds.",
    )


def _not_understood(target: Target, failure: Failure) -> list[Check]:
    version = check_version(target)
    if version.result is Result.FAIL:
        return [_reached(target), version]
    address = target.settings.address
    if isinstance(failure, NotApplied):
        detail = f"{address} cannot read the station's messages. Check the profile. {SEND_A_TRACE}"
    elif not isinstance(failure, Refused):
        detail = (
            f"{address} gives no usable {target.profile.protocol.upper()} answer "
            f"({cause(failure)}). Check the url, the profile, and any key, since some systems "
            f"answer a wrong one so. {SEND_A_TRACE}"
        )
    elif isinstance(target.client, NcipLibrary) and isinstance(target.client.versions(), Ok):
        detail = (
            f"{address} says that it is busy. Try again later. If it always says so, it calls "
            f"unknown barcodes that: set probe_with_version = true in {target.table('overrides')}."
        )
    else:
        detail = f"{address} says that it is busy. Try again later. {SEND_A_TRACE}"
    return [failed("reachability", detail)]


def _reached(target: Target) -> Check:
    return passed("reachability", f"{target.settings.address} answers.")


def _check_clock(target: Target, server_time: datetime | None) -> Check:
    if isinstance(target.client, Sip2Library) and isinstance(said := target.client.status(), Ok):
        server_time = said.value.time
        if server_time and is_a_zone_apart(server_time):
            return _wrong_zone(target, server_time)
    now = datetime.now(UTC)
    if server_time is None:
        here = f"{now:%Y-%m-%d %H:%M} UTC"
        return skipped("clock", f"The server does not tell its time. Check that it is {here}.")
    ahead_seconds = (now - server_time).total_seconds()
    target.ahead_seconds = -ahead_seconds
    if abs(ahead_seconds) <= CLOCK_TOLERANCE_SECONDS:
        return passed("clock", "This machine and the server agree on the time.")
    return failed(
        "clock",
        f"This machine is {abs(ahead_seconds) / 60:,.0f} minutes "
        f"{'ahead of' if ahead_seconds > 0 else 'behind'} the server: it has {now:%Y-%m-%d %H:%M} "
        f"UTC, and the server {server_time:%Y-%m-%d %H:%M}. Turn on network time on whichever "
        "is wrong.",
    )


def _wrong_zone(target: Target, server_time: datetime) -> Check:
    now = datetime.now(UTC)
    as_utc_seconds = abs((server_time.replace(tzinfo=UTC) - now).total_seconds())
    if as_utc_seconds <= CLOCK_TOLERANCE_SECONDS:
        fix = (
            "It writes UTC. If its due dates are local, as with Evergreen's mediator, choose that "
            f"profile or set clock_in_utc = true in {target.table('overrides')}. If not, set "
            'zoneless_dates = "UTC" there.'
        )
    else:
        fix = "Set station.timezone to the library's zone, or fix this machine's clock."
    return failed(
        "clock",
        f"The server's time is {server_time:%H:%M}, and the station's "
        f"{now.astimezone(server_time.tzinfo):%H:%M}, so check-ins would be misdated. {fix}",
    )
