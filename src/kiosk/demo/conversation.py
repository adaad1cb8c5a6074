"""Serves the requests on one connection, and plays the faults that they meet."""

import math
from datetime import timedelta

from kiosk.demo.call import Call
from kiosk.demo.faults import Fault, FaultKind, Faults
from kiosk.demo.library import DemoLibrary
from kiosk.demo.line import Arrival, BadRequest, Line
from kiosk.demo.records import Received
from kiosk.demo.refusal import Refusal
from kiosk.demo.request import Request, read_request
from kiosk.demo.responder import Reply, refuse, unsupported
from kiosk.demo.system import System

_GARBAGE = b"<html><body>\xff\xfe Something went wrong & nobody knows what"
_CHUNK_BYTES = 37
_CHUNK_GAP_SECONDS = 0.001


def converse(line: Line, library: DemoLibrary, faults: Faults, system: System) -> None:
    try:
        while _serve(line, library, faults, system):
            pass
    except BadRequest as error:
        _send_plainly(line, Reply(f"{error}\n".encode(), error.status), library)


def _send_plainly(line: Line, reply: Reply, library: DemoLibrary) -> None:
    body = reply.body(version=2)
    line.send(line.head(reply.status, reply.headers, body, library.clock()) + body)


def _serve(line: Line, library: DemoLibrary, faults: Faults, system: System) -> bool:
    """Serves one request, and says whether the connection stays open."""
    arrival = line.receive()
    if token := system.access.token_reply(arrival, library.clock()):
        _send_plainly(line, token, library)
        return line.persistent
    request = read_request(arrival.body, library.clock(), system.strictness)
    met = faults.take(request.service)
    try:
        return _Exchange(line, system, arrival, Call(library, request), met).run()
    finally:
        for fault in met.values():
            fault.reached.set()
            fault.finished.set()


class _Exchange:
    def __init__(
        self, line: Line, system: System, arrival: Arrival, call: Call, met: dict[FaultKind, Fault]
    ) -> None:
        self._line = line
        self._system = system
        self._arrival = arrival
        self._call = call
        self._met = met
        self._received = _note(call.request)

    def run(self) -> bool:
        line, met, library = self._line, self._met, self._call.library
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
        line.wait(reply.pause_seconds)
        return self._send(reply)

    def _meet(self, kind: FaultKind) -> Fault | None:
        if fault := self._met.get(kind):
            fault.reached.set()
        return fault

    def _stand_at(self, gate: FaultKind) -> None:
        if fault := self._meet(gate):
            self._line.wait(fault.seconds or math.inf, fault.released)

    def _reply(self) -> Reply:
        call, met = self._call, self._met
        skew = met.get(FaultKind.SKEWED_CLOCK)
        call.request.now = call.library.clock() + timedelta(seconds=skew.seconds if skew else 0)
        if FaultKind.TEMPORARY_FAILURE in met:
            return refuse(call, "Temporary Processing Failure", call.request.service)
        if FaultKind.WRONG_CREDENTIALS in met:
            if self._arrival.target is None:
                return refuse(call, "Agency Authentication Failed", "FromAgencyAuthentication")
            return Reply(b"Unauthorized", 401)
        fault = met.get(FaultKind.GARBAGE) or met.get(FaultKind.HTTP_STATUS)
        if fault is None:
            return self._apply()
        if fault.applied:
            self._apply()
        if fault.kind is FaultKind.GARBAGE:
            return Reply(_GARBAGE)
        headers = {"Retry-After": fault.retry_after} if fault.retry_after else {}
        return Reply(b"The server could not answer.", fault.status, headers)

    def _apply(self) -> Reply:
        call, request = self._call, self._call.request
        if FaultKind.IGNORE_MANDATED in self._met:
            request.drop("MandatedAction")
        if FaultKind.NO_LOOKUPS in self._met:
            if request.service == "LookupItem":
                return unsupported(call)
            request.drop_lists()
        with call.library.lock:
            reply = self._system.answer(call, self._arrival)
            self._received.outcome = reply.problem_type or ("ok" if reply.status == 200 else None)
        return reply

    def _send(self, reply: Reply) -> bool:
        line, request = self._line, self._call.request
        body = reply.body(request.version)
        head = line.head(reply.status, reply.headers, body, request.now)
        if loose := bool(head) and "loose-http" in self._system.quirks:
            head = b"HTTP/1.0 200 OK\nContent-Type text/xml\n"
        if fault := self._meet(FaultKind.DRIP):
            line.send(head)
            line.send_in_pieces(body, 1, fault.seconds)
        elif FaultKind.CHUNKED in self._met:
            line.send_in_pieces(head + body, _CHUNK_BYTES, _CHUNK_GAP_SECONDS)
        else:
            line.send(head + body)
        return (line.persistent and not loose) or FaultKind.KEEP_OPEN in self._met


def _note(request: Request) -> Received:
    try:
        mandated_at = request.mandated_at
    except Refusal:
        mandated_at = None
    return Received(request.service, request.version, mandated_at, request.barcode, request.raw)
