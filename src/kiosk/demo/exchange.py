"""One request and its reply in either protocol, with the faults that they meet on the way."""

import math
from abc import ABC, abstractmethod
from datetime import datetime, timedelta
from typing import Generic, TypeVar

from kiosk.demo.books.library import DemoLibrary
from kiosk.demo.books.records import Received
from kiosk.demo.connection import Connection
from kiosk.demo.faults import Fault, FaultKind

_CHUNK_BYTES = 37
_CHUNK_GAP_SECONDS = 0.001

ReplyT = TypeVar("ReplyT")


class Exchange(ABC, Generic[ReplyT]):
    def __init__(
        self,
        connection: Connection,
        library: DemoLibrary,
        received: Received,
        faults: dict[FaultKind, Fault],
    ) -> None:
        self._connection = connection
        self._library = library
        self._received = received
        self._faults = faults

    def run(self) -> bool:
        """Says whether the connection stays open."""
        try:
            return self._handle()
        finally:
            for fault in self._faults.values():
                fault.reached.set()
                fault.finished.set()

    @abstractmethod
    def _reply(self) -> ReplyT:
        """Applies the request, unless a fault prevents that."""

    @abstractmethod
    def _send(self, reply: ReplyT) -> bool:
        """Says whether the connection stays open."""

    def _handle(self) -> bool:
        connection, faults, library = self._connection, self._faults, self._library
        if FaultKind.LOSE_REQUEST in faults:
            return False
        with library.lock:
            library.requests.append(self._received)
        if fault := self._reach(FaultKind.HANG):
            connection.wait_for_client_to_leave(fault.released)
            return False
        if fault := self._reach(FaultKind.APPLIED_LATE):
            connection.wait_for_client_to_leave(fault.released)
            connection.wait(fault.seconds, fault.released)
        self._wait_at(FaultKind.GATE_BEFORE)
        reply = self._reply()
        if FaultKind.LOSE_REPLY in faults:
            return False
        self._wait_at(FaultKind.GATE_AFTER)
        if fault := self._reach(FaultKind.LATE_REPLY):
            connection.wait(fault.seconds, fault.released)
        return self._send(reply)

    def _reach(self, kind: FaultKind) -> Fault | None:
        if fault := self._faults.get(kind):
            fault.reached.set()
        return fault

    def _wait_at(self, gate: FaultKind) -> None:
        if fault := self._reach(gate):
            self._connection.wait(fault.seconds or math.inf, fault.released)

    def _now(self) -> datetime:
        skew = self._faults.get(FaultKind.SKEWED_CLOCK)
        return self._library.clock() + timedelta(seconds=skew.seconds if skew else 0)

    def _deliver(self, head: bytes, body: bytes) -> None:
        connection = self._connection
        if fault := self._reach(FaultKind.DRIP):
            connection.send(head)
            connection.send_in_pieces(body, 1, fault.seconds)
        elif FaultKind.CHUNKED in self._faults:
            connection.send_in_pieces(head + body, _CHUNK_BYTES, _CHUNK_GAP_SECONDS)
        else:
            connection.send(head + body)
