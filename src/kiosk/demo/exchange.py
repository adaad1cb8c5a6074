"""One request and its reply in either protocol, with the faults that they meet on the way."""

import math
from abc import ABC, abstractmethod
from datetime import datetime, timedelta
from typing import Generic, TypeVar

from kiosk.demo.faults import Fault, FaultKind
from kiosk.demo.library import DemoLibrary
from kiosk.demo.line import Line
from kiosk.demo.records import Received

_CHUNK_BYTES = 37
_CHUNK_GAP_SECONDS = 0.001

ReplyT = TypeVar("ReplyT")


class Exchange(ABC, Generic[ReplyT]):
    def __init__(
        self, line: Line, library: DemoLibrary, received: Received, met: dict[FaultKind, Fault]
    ) -> None:
        self._line = line
        self._library = library
        self._received = received
        self._met = met

    def run(self) -> bool:
        """Says whether the connection stays open."""
        try:
            return self._play()
        finally:
            for fault in self._met.values():
                fault.reached.set()
                fault.finished.set()

    @abstractmethod
    def _reply(self) -> ReplyT:
        """Applies the request, unless a fault prevents that."""

    @abstractmethod
    def _send(self, reply: ReplyT) -> bool:
        """Says whether the connection stays open."""

    def _play(self) -> bool:
        line, met, library = self._line, self._met, self._library
        if FaultKind.LOSE_REQUEST in met:
            return False
        with library.lock:
            library.requests.append(self._received)
        if fault := self._meet(FaultKind.HANG):
            line.wait_for_client_to_leave(fault.released)
            return False
        if fault := self._meet(FaultKind.APPLIED_LATE):
            line.wait_for_client_to_leave(fault.released)
            line.wait(fault.seconds, fault.released)
        self._stand_at(FaultKind.GATE_BEFORE)
        reply = self._reply()
        if FaultKind.LOSE_REPLY in met:
            return False
        self._stand_at(FaultKind.GATE_AFTER)
        if fault := self._meet(FaultKind.LATE_REPLY):
            line.wait(fault.seconds, fault.released)
        return self._send(reply)

    def _meet(self, kind: FaultKind) -> Fault | None:
        if fault := self._met.get(kind):
            fault.reached.set()
        return fault

    def _stand_at(self, gate: FaultKind) -> None:
        if fault := self._meet(gate):
            self._line.wait(fault.seconds or math.inf, fault.released)

    def _now(self) -> datetime:
        skew = self._met.get(FaultKind.SKEWED_CLOCK)
        return self._library.clock() + timedelta(seconds=skew.seconds if skew else 0)

    def _deliver(self, head: bytes, body: bytes) -> None:
        line = self._line
        if fault := self._meet(FaultKind.DRIP):
            line.send(head)
            line.send_in_pieces(body, 1, fault.seconds)
        elif FaultKind.CHUNKED in self._met:
            line.send_in_pieces(head + body, _CHUNK_BYTES, _CHUNK_GAP_SECONDS)
        else:
            line.send(head + body)
