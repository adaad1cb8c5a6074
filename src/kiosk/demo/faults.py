"""Switches that make the connection, or the library behind it, fail on purpose."""

import threading
from dataclasses import dataclass, field
from enum import StrEnum

from kiosk.demo.ncip.responder import SERVICES
from kiosk.demo.sip2.request import SERVICES as SIP2_SERVICES


class FaultKind(StrEnum):
    LOSE_REQUEST = "lose-request"
    LOSE_REPLY = "lose-reply"
    LATE_REPLY = "late-reply"
    APPLIED_LATE = "applied-late"
    HANG = "hang"
    DRIP = "drip"
    GARBAGE = "garbage"
    HTTP_STATUS = "http-status"
    TEMPORARY_FAILURE = "temporary-failure"
    WRONG_CREDENTIALS = "wrong-credentials"
    GATE_BEFORE = "gate-before"
    GATE_AFTER = "gate-after"
    IGNORE_MANDATED = "ignore-mandated"
    NO_LOOKUPS = "no-lookups"
    SKEWED_CLOCK = "skewed-clock"
    CHUNKED = "chunked"
    KEEP_OPEN = "keep-open"


# These combine with anything. Of the rest, a request meets only the first that matches.
_CONDITIONS = frozenset(
    {
        FaultKind.IGNORE_MANDATED,
        FaultKind.NO_LOOKUPS,
        FaultKind.SKEWED_CLOCK,
        FaultKind.CHUNKED,
        FaultKind.KEEP_OPEN,
    }
)
_NOT_IN_SIP2 = {
    FaultKind.HTTP_STATUS: "has no HTTP status",
    FaultKind.KEEP_OPEN: "keeps its connection open anyway",
}
_DEFAULT_SECONDS = {
    FaultKind.LATE_REPLY: 30.0,
    FaultKind.DRIP: 0.2,
    FaultKind.SKEWED_CLOCK: 3600.0,
}


@dataclass(eq=False)
class Fault:
    kind: FaultKind
    service: str | None
    times: int | None
    seconds: float
    status: int
    retry_after: str | None
    applied: bool
    hits: int = 0
    # Set once a request has met the fault; at a gate, once it is waiting there.
    reached: threading.Event = field(default_factory=threading.Event)
    # Set once the server has done all that it will do with such a request.
    finished: threading.Event = field(default_factory=threading.Event)
    released: threading.Event = field(default_factory=threading.Event)

    def release(self) -> None:
        """Opens a gate for good, or cuts a delay short."""
        self.released.set()


class Faults:
    def __init__(self, *, sip2: bool = False) -> None:
        self._sip2 = sip2
        self._lock = threading.Lock()
        self._faults: list[Fault] = []

    def add(
        self,
        kind: FaultKind | str,
        *,
        service: str | None = None,
        times: int | None = None,
        seconds: float | None = None,
        status: int = 503,
        retry_after: int | str | None = None,
        applied: bool = False,
    ) -> Fault:
        """`applied` makes `garbage` and `http-status` come after the change instead of before."""
        if kind not in list(FaultKind):
            raise ValueError(f"{kind!r} is not a fault. Choose from {', '.join(FaultKind)}.")
        services = SIP2_SERVICES if self._sip2 else tuple(SERVICES)
        if service is not None and service not in services:
            raise ValueError(f"{service!r} is not a service. Choose from {', '.join(services)}.")
        kind = FaultKind(kind)
        if self._sip2 and kind in _NOT_IN_SIP2:
            raise ValueError(f"{kind} cannot be played over SIP2, which {_NOT_IN_SIP2[kind]}.")
        if seconds is None:
            seconds = _DEFAULT_SECONDS.get(kind, 0.0)
        wait = None if retry_after is None else str(retry_after)
        fault = Fault(kind, service, times, seconds, status, wait, applied)
        with self._lock:
            self._faults.append(fault)
        return fault

    def clear(self) -> None:
        """Removes every fault, and lets held requests go on."""
        with self._lock:
            faults, self._faults = self._faults, []
        for fault in faults:
            fault.release()

    def take(self, service: str) -> dict[FaultKind, Fault]:
        """The faults that one request meets, each counted as used."""
        met: dict[FaultKind, Fault] = {}
        with self._lock:
            for fault in self._faults:
                spent = fault.times is not None and fault.hits >= fault.times
                if spent or fault.service not in (None, service) or fault.kind in met:
                    continue
                if fault.kind in _CONDITIONS or met.keys() <= _CONDITIONS:
                    fault.hits += 1
                    met[fault.kind] = fault
        return met
