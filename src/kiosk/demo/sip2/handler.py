"""Serves the SIP2 requests on one connection."""

import errno
from contextlib import suppress

from kiosk.demo.books.library import DemoLibrary
from kiosk.demo.books.records import Received
from kiosk.demo.connection import BadRequest, Sip2Connection
from kiosk.demo.exchange import Exchange
from kiosk.demo.faults import Fault, FaultKind, Faults
from kiosk.demo.sip2.request import Request, read_request
from kiosk.demo.sip2.session import Reply, Session
from kiosk.demo.system import System

_GARBAGE = b"\xff\xfe Something went wrong & nobody knows what\r"
_PAYMENT = "CreateUserFiscalTransaction"
# A real payment takes a moment, and a client that leaves within it is seen to have left.
_PAYMENT_SECONDS = 0.05


def serve_sip2(
    connection: Sip2Connection, library: DemoLibrary, faults: Faults, system: System
) -> None:
    session = Session(library, system)
    last: _Exchange | None = None
    with suppress(BadRequest):
        while _await_request(connection, session, last):
            request = read_request(connection.receive().body, session.dialect.request_encoding)
            last = _Exchange(connection, session, request, faults.take(request.service))
            if not last.run():
                return


def _await_request(connection: Sip2Connection, session: Session, last: "_Exchange | None") -> bool:
    """Does what the server does when it is left idle. False means that it hangs up."""
    seconds = session.system.idle_seconds or session.dialect.idle_seconds
    if seconds is None:
        return True
    if not session.dialect.repeats_itself:
        return not connection.stays_silent(seconds)
    if last is None:
        return True
    try:
        silent = connection.stays_silent(seconds)
    except OSError as error:
        # A client that closes with the reply unread resets the connection.
        if error.errno == errno.ECONNRESET:
            last.client_left()
        raise
    return last.repeat() if silent else True


class _Exchange(Exchange[Reply | bytes]):
    _connection: Sip2Connection

    def __init__(
        self,
        connection: Sip2Connection,
        session: Session,
        request: Request,
        faults: dict[FaultKind, Fault],
    ) -> None:
        at = request.offline_time(session.system.zone)
        received = Received(request.service, 2, at, request["AB"] or None, request.raw)
        super().__init__(connection, session.library, received, faults)
        self._session = session
        self._request = request
        self._applied = False

    def repeat(self) -> bool:
        """Runs the request again unasked. It is not logged, since the client did not send it."""
        if not self._applied:
            return True
        reply = self._session.answer(self._request, self._now())
        if reply.text:
            self._connection.send(self._session.write(reply))
        return not reply.closes

    def client_left(self) -> None:
        if self._pays_twice_on_hang_up:
            self._session.answer(self._request, self._now())

    @property
    def _pays_twice_on_hang_up(self) -> bool:
        paid = self._applied and self._request.service == _PAYMENT
        return paid and self._session.dialect.repeats_itself

    def _reply(self) -> Reply | bytes:
        session, request, faults = self._session, self._request, self._faults
        if FaultKind.TEMPORARY_FAILURE in faults:
            # 3M lets a status message stand in for any reply. This one says "off-line".
            call = session.call(request, self._now())
            status = f"98NNNNNY000999{call.stamp}2.00" + call.fields(AO=call.agency, BX="N" * 16)
            return session.reply_to(request, status)
        if FaultKind.WRONG_CREDENTIALS in faults:
            return session.refuse_login(request)
        if fault := faults.get(FaultKind.GARBAGE):
            if fault.applied:
                self._apply()
            return _GARBAGE
        return self._apply()

    def _apply(self) -> Reply:
        request, missing = self._request, []
        if FaultKind.IGNORE_MANDATED in self._faults:
            request.drop("no_block", "due_date", "return_date")
        if FaultKind.NO_LOOKUPS in self._faults:
            request.drop("summary")
            missing.append("LookupItem")
        with self._library.lock:
            reply = self._session.answer(request, self._now(), missing)
            self._received.outcome = reply.outcome
        self._applied = True
        return reply

    def _send(self, reply: Reply | bytes) -> bool:
        if self._pays_twice_on_hang_up:
            try:
                self._connection.stays_silent(_PAYMENT_SECONDS)
            except OSError:
                self.client_left()
                raise
        if isinstance(reply, bytes):
            self._deliver(b"", reply)
            return True
        if reply.text:
            self._deliver(b"", self._session.write(reply))
        return not reply.closes
