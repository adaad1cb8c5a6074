"""One connection, on which one request goes out and its reply comes back. Nothing is resent.

| What came back                                                 | Failure    |
| nothing was sent; 96, by which the server says it read nothing | NotApplied |
| silence, a closed connection, or anything but this reply       | Unknown    |
"""

import time
from contextlib import suppress
from dataclasses import replace
from threading import Thread

from kiosk.circulation.model.answers import (
    FailedError,
    NotApplied,
    Obstacle,
    Unknown,
    too_large,
    unusable,
)
from kiosk.config.profile_keys import Profile
from kiosk.sip2.framing import END, frame
from kiosk.sip2.reply import MAX_REPLY_BYTES, RESEND, STATUS, Reply, UnreadableError, read_reply
from kiosk.sip2.requests import Request
from kiosk.sip2.trace import trace_lines
from kiosk.transport.sockets import Socket
from kiosk.transport.trace_folder import TraceFolder
from kiosk.transport.wire import Deadline, NoAnswerError, NotSentError, ReplyTooLargeError

_MOST_STRAY_REPLIES = 10
_LATE_REPLY_SECONDS = 300


class Session:
    def __init__(self, connection: Socket, profile: Profile, trace: TraceFolder | None) -> None:
        # After any failure it is closed, or a late reply would be taken for the next one.
        self.is_open = True
        self.last_request: Request | None = None
        # Holds the connection open for the reply to a change that ran out of time.
        self.late_reply_thread: Thread | None = None
        self._connection = connection
        self._profile = profile
        self._trace = trace
        self._sent = 0
        self._unread = bytearray()
        self._used_at = time.monotonic()

    @property
    def idle_seconds(self) -> float:
        return time.monotonic() - self._used_at

    def is_quiet(self) -> bool:
        """False once the server has closed the connection, or has written to it unasked."""
        return self.is_open and not self._unread.strip() and self._connection.is_quiet()

    def exchange(self, request: Request, deadline: Deadline) -> Reply:
        try:
            return self._exchange(request, deadline)
        except BaseException as error:
            gave_up = deadline.has_passed or isinstance(error, KeyboardInterrupt)
            if self.is_open and request.is_change and gave_up:
                self.is_open = False
                thread = Thread(target=self._await_late_reply, name="late reply", daemon=True)
                self.late_reply_thread = thread
                thread.start()
                if isinstance(error, FailedError) and isinstance(error.failure, Unknown):
                    error.failure = replace(error.failure, is_in_flight=thread.is_alive)
            self.close()
            raise

    def close(self) -> None:
        if self.is_open:
            self.is_open = False
            self._connection.close()

    def _await_late_reply(self) -> None:
        """Evergreen's mediator makes a change twice if it hears anything before it has answered.

        That goes for a hang-up too. The late reply is dropped: a look-up settles the entry.
        """
        with suppress(NoAnswerError, NotSentError, UnreadableError):
            self._read_line(Deadline(_LATE_REPLY_SECONDS))
        self._connection.close()

    def _exchange(self, request: Request, deadline: Deadline) -> Reply:
        if not self.is_open:
            raise FailedError(NotApplied(Obstacle.OUTAGE, "the connection was lost"))
        sequence = self._sent % 10 if self._profile.checksums else None
        self._sent, self.last_request = self._sent + 1, request
        try:
            data = frame(request.text.encode(self._profile.encoding), sequence)
            self._connection.send(data, deadline)
            reply = self._await_reply(request, sequence, deadline)
        except NotSentError as error:
            self._record(request, str(error))
            raise FailedError(NotApplied(error.obstacle, str(error))) from None
        except NoAnswerError as error:
            self._record(request, str(error))
            is_large = isinstance(error, ReplyTooLargeError)
            raise FailedError(too_large(str(error)) if is_large else Unknown(str(error))) from None
        except UnreadableError as error:
            raise FailedError(unusable(str(error))) from None
        self._used_at = time.monotonic()
        if reply.code == RESEND:
            cause = f"the library could not read this station's {request.name} message"
            raise FailedError(NotApplied(Obstacle.MESSAGE, cause))
        if reply.code != request.reply_code:
            raise FailedError(unusable(f"it is not the reply to {request.name}"))
        return reply

    def _await_reply(self, request: Request, sequence: int | None, deadline: Deadline) -> Reply:
        for _ in range(_MOST_STRAY_REPLIES):
            line = self._read_line(deadline)
            if not line.strip():
                continue
            self._record(request, line)
            reply = read_reply(line, self._profile.encoding)
            if self._profile.verify_checksums and not reply.is_intact:
                raise UnreadableError("its checksum is wrong or missing")
            is_stale = None not in (sequence, reply.sequence) and reply.sequence != sequence
            # A server may send its status at any time.
            is_unasked = reply.code == STATUS and request.reply_code != STATUS
            if is_unasked and not (is_stale or reply.is_ok):
                raise NoAnswerError("the library said that it is off-line, in place of a reply")
            if reply.code == RESEND or not (is_stale or is_unasked):
                return reply
        raise UnreadableError("the server keeps sending replies to other requests")

    def _read_line(self, deadline: Deadline) -> bytes:
        searched = 0
        while (end := self._unread.find(END, searched)) < 0:
            searched = len(self._unread)
            if searched > MAX_REPLY_BYTES:
                raise ReplyTooLargeError(MAX_REPLY_BYTES)
            if not (chunk := self._connection.receive(deadline)):
                if self._unread.strip():
                    raise UnreadableError("it was cut short, or is not SIP2")
                raise NoAnswerError("the server closed the connection without a reply")
            self._unread += chunk
        if end > MAX_REPLY_BYTES:
            raise ReplyTooLargeError(MAX_REPLY_BYTES)
        line = bytes(self._unread[:end])
        del self._unread[: end + 1]
        return line

    def _record(self, request: Request, result: bytes | str) -> None:
        if self._trace:
            self._trace.save(request.name, trace_lines(request, result, self._profile.encoding))
