"""Gives the library's one logged-in connection to one call at a time."""

import ssl
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cached_property

from kiosk.circulation.model.answers import Doubt, FailedError, NotApplied, Obstacle, Unknown
from kiosk.config.addresses import is_encrypted
from kiosk.config.library import LibrarySettings
from kiosk.config.profile_keys import Profile
from kiosk.sip2.requests import Request, Requests
from kiosk.sip2.session import Session
from kiosk.transport.sockets import Socket
from kiosk.transport.tls import tls_context
from kiosk.transport.trace_folder import TraceFolder
from kiosk.transport.wire import Deadline, NotSentError

# A change sent into a connection that has silently died is left in doubt. So after a pause, a
# status message goes first.
_PAUSE_SECONDS = 0.5
# Servers answer a status at once. The rest of the time must do for a new connection.
_STATUS_SECONDS = 2.0
_LAST_REPLY_SECONDS = 60.0


class SessionPool:
    def __init__(
        self,
        settings: LibrarySettings,
        profile: Profile,
        requests: Requests,
        trace: TraceFolder | None,
    ) -> None:
        self._settings = settings
        self._status_seconds = min(_STATUS_SECONDS, settings.timeout_seconds / 3)
        self._profile = profile
        self._requests = requests
        self._trace = trace
        self._lock = threading.Lock()
        self._kept: Session | None = None
        self._late_reply_threads: list[threading.Thread] = []

    @contextmanager
    def acquire(self, deadline: Deadline) -> Iterator[Session]:
        """Whatever fails before the session is given has changed nothing, and is `NotApplied`."""
        try:
            is_ours = self._lock.acquire(timeout=deadline.remaining_seconds())
        except TimeoutError:
            is_ours = False
        if not is_ours:
            raise FailedError(NotApplied(Obstacle.OUTAGE, "an earlier request is still unanswered"))
        try:
            session = self._reuse() or self._open(deadline)
            try:
                yield session
            finally:
                self._keep_or_close(session)
        finally:
            self._lock.release()

    def close(self) -> None:
        if self._profile.hang_up_repeats:
            self._await_last_replies()
        # Not under the lock: closing must not wait for any other server.
        session, self._kept = self._kept, None
        if session:
            session.close()

    def _await_last_replies(self) -> None:
        """The end of the process would be a hang-up."""
        deadline = Deadline(_LAST_REPLY_SECONDS)
        with suppress(TimeoutError):
            if self._lock.acquire(timeout=deadline.remaining_seconds()):
                self._lock.release()
            for thread in self._late_reply_threads:
                thread.join(deadline.remaining_seconds())

    def _reuse(self) -> Session | None:
        session, self._kept = self._kept, None
        if session is None:
            return None
        if session.is_quiet() and (session.idle_seconds < _PAUSE_SECONDS or self._is_up(session)):
            return session
        session.close()
        return None

    def _keep_or_close(self, session: Session) -> None:
        if session.late_reply_thread:
            running = [thread for thread in self._late_reply_threads if thread.is_alive()]
            self._late_reply_threads = [*running, session.late_reply_thread]
        # Evergreen's mediator runs the last request again when left idle, so that is a status.
        is_risky = session.last_request is not None and session.last_request.must_not_repeat
        if self._profile.keep_connection and (
            self._is_up(session) if is_risky else session.is_open
        ):
            self._kept = session
        else:
            session.close()

    def _is_up(self, session: Session) -> bool:
        with suppress(FailedError):
            return session.exchange(self._requests.status(), Deadline(self._status_seconds)).is_ok
        return False

    @cached_property
    def _tls(self) -> ssl.SSLContext | None:
        return tls_context(self._settings) if is_encrypted(self._settings.url) else None

    def _open(self, deadline: Deadline) -> Session:
        try:
            connection = Socket(self._settings.url, self._tls, deadline)
        except NotSentError as error:
            raise FailedError(NotApplied(error.obstacle, str(error))) from None
        session, login = Session(connection, self._profile, self._trace), self._requests.login()
        if login and not self._handshake(session, login, deadline):
            failure = NotApplied(Obstacle.CREDENTIALS, "the library refused this station's login")
        elif not self._handshake(session, self._requests.status(), deadline, is_first=not login):
            failure = NotApplied(Obstacle.OUTAGE, "the library says that it is off-line")
        else:
            return session
        session.close()
        raise FailedError(failure)

    def _handshake(
        self, session: Session, request: Request, deadline: Deadline, is_first: bool = False
    ) -> bool:
        try:
            return session.exchange(request, deadline).is_ok
        except FailedError as error:
            failure = error.failure
        if not isinstance(failure, Unknown):
            raise FailedError(failure)
        cause = f"{request.name} failed: {failure.detail}"
        if failure.doubt is not Doubt.NO_REPLY:
            raise FailedError(NotApplied(Obstacle.ADDRESS, cause))
        # Koha and Evergreen hang up on a station that has not logged in.
        if is_first and not deadline.has_passed:
            cause = "the server hung up at once, as it does when it wants a username and password"
            raise FailedError(NotApplied(Obstacle.CREDENTIALS, cause))
        raise FailedError(NotApplied(Obstacle.OUTAGE, cause))
