"""Serves the NCIP requests on one connection."""

from kiosk.demo.books.library import DemoLibrary
from kiosk.demo.books.records import Received
from kiosk.demo.connection import BadRequest, Connection, RawRequest
from kiosk.demo.exchange import Exchange
from kiosk.demo.faults import Fault, FaultKind, Faults
from kiosk.demo.ncip.call import Call
from kiosk.demo.ncip.refusal import Refusal
from kiosk.demo.ncip.request import Request, read_request
from kiosk.demo.ncip.responder import Reply, refuse
from kiosk.demo.system import System

_GARBAGE = b"<html><body>\xff\xfe Something went wrong & nobody knows what"


def serve_ncip(
    connection: Connection, library: DemoLibrary, faults: Faults, system: System
) -> None:
    try:
        while _serve_one(connection, library, faults, system):
            pass
    except BadRequest as error:
        _send_without_faults(connection, Reply(f"{error}\n".encode(), error.status), library)


def _send_without_faults(connection: Connection, reply: Reply, library: DemoLibrary) -> None:
    body = reply.body(version=2)
    connection.send(connection.head(reply.status, reply.headers, body, library.clock()) + body)


def _serve_one(
    connection: Connection, library: DemoLibrary, faults: Faults, system: System
) -> bool:
    """Serves one request, and says whether the connection stays open."""
    raw = connection.receive()
    if token := system.access.token_reply(raw, library.clock()):
        _send_without_faults(connection, token, library)
        return connection.persistent
    request = read_request(raw.body, library.clock(), system.strictness)
    taken = faults.take(request.service)
    return _Exchange(connection, system, raw, Call(library, request), taken).run()


class _Exchange(Exchange[Reply]):
    def __init__(
        self,
        connection: Connection,
        system: System,
        raw: RawRequest,
        call: Call,
        faults: dict[FaultKind, Fault],
    ) -> None:
        super().__init__(connection, call.library, _log_entry(call.request), faults)
        self._system = system
        self._raw = raw
        self._call = call

    def _reply(self) -> Reply:
        call, faults = self._call, self._faults
        call.request.now = self._now()
        if FaultKind.TEMPORARY_FAILURE in faults:
            return refuse(call, "Temporary Processing Failure", call.request.service)
        if FaultKind.WRONG_CREDENTIALS in faults:
            if self._raw.target is None:
                return refuse(call, "Agency Authentication Failed", "FromAgencyAuthentication")
            return Reply(b"Unauthorized", 401)
        fault = faults.get(FaultKind.GARBAGE) or faults.get(FaultKind.HTTP_STATUS)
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
        if FaultKind.IGNORE_MANDATED in self._faults:
            request.drop("MandatedAction")
        if FaultKind.NO_LOOKUPS in self._faults:
            if request.service == "LookupItem":
                return self._system.unsupported(call)
            request.drop_lists()
        with call.library.lock:
            reply = self._system.answer(call, self._raw)
            self._received.outcome = reply.problem_type or ("ok" if reply.status == 200 else None)
        return reply

    def _send(self, reply: Reply) -> bool:
        connection, request = self._connection, self._call.request
        connection.wait(reply.pause_seconds)
        body = reply.body(request.version)
        head = connection.head(reply.status, reply.headers, body, request.now)
        if loose := bool(head) and "loose-http" in self._system.quirks:
            head = b"HTTP/1.0 200 OK\nContent-Type text/xml\n"
        self._deliver(head, body)
        return (connection.persistent and not loose) or FaultKind.KEEP_OPEN in self._faults


def _log_entry(request: Request) -> Received:
    try:
        mandated_at = request.mandated_at
    except Refusal:
        mandated_at = None
    return Received(request.service, request.version, mandated_at, request.barcode, request.raw)
