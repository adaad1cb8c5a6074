"""One message out and one reply back, judged by what it is then safe to do.

| What came back                                                        | Answer     |
| nothing was sent; 401, 403, 404 or 429 with no NCIP body, or 503 to a | NotApplied |
| look-up; a problem with the station's credentials, agency or message  |            |
| any other problem, under any status                                   | Refused    |
| this service's response, under any status                             | Ok         |
| anything else                                                         | Unknown    |
"""

import re
from dataclasses import replace
from datetime import datetime

from kiosk.circulation.model.answers import (
    Answer,
    Doubt,
    NotApplied,
    Obstacle,
    Ok,
    Refused,
    Unknown,
    too_large,
    unusable,
)
from kiosk.circulation.model.refusals import Reason
from kiosk.ncip.endpoint import Endpoint
from kiosk.ncip.reading.document import NotNcipError, TooLargeError, UnreadableError, decode_text
from kiosk.ncip.reading.problems import (
    is_about_the_message,
    is_about_the_station,
    read_terms,
    reason_for,
)
from kiosk.ncip.reading.reply import Problem, Reply, read_reply
from kiosk.ncip.trace import trace_lines
from kiosk.ncip.writing.messages import Message
from kiosk.transport.scrubbing import hide_known, scrub
from kiosk.transport.trace_folder import TraceFolder
from kiosk.transport.wire import (
    TURNED_AWAY,
    Deadline,
    NoAnswerError,
    NotSentError,
    Received,
    ReplyTooLargeError,
)

_UNAVAILABLE = 503
_ABOUT_A_SERVICE = (403, 404)
_FROM_GATEWAYS = (408, 502, 504)
_MAX_PROBLEMS = 5
_MAX_QUOTED_BYTES = 32_768
_MARKUP = re.compile(r"<[^<>]*>")


class Exchanger:
    def __init__(self, endpoint: Endpoint, currency: str, trace: TraceFolder | None) -> None:
        self._endpoint = endpoint
        self._currency = currency
        self._trace = trace

    def exchange(self, message: Message, deadline: Deadline) -> Answer[Reply]:
        try:
            received = self._endpoint.send(message, deadline)
        except NotSentError as error:
            self._record(message, str(error))
            return NotApplied(error.obstacle, str(error), error.retry_after_seconds)
        except NoAnswerError as error:
            self._record(message, str(error))
            is_large = isinstance(error, ReplyTooLargeError)
            return too_large(str(error)) if is_large else Unknown(str(error))
        self._record(message, received)
        try:
            reply = read_reply(received.body, received.headers.get("content-type", ""))
        except NotNcipError:
            return self._judge_other_body(message, received)
        except TooLargeError as error:
            return too_large(f"the reply {str(error).removeprefix('it ')}")
        except UnreadableError as error:
            return unusable(str(error))
        if reply.response and not reply.answers(message.service):
            return unusable(f"it is not the response to {message.service}")
        if reply.problems:
            return self._judge_problems(message, reply, received.server_time)
        return Ok(reply, received.server_time)

    def close(self) -> None:
        self._endpoint.close()

    def _judge_other_body(self, message: Message, received: Received) -> NotApplied | Unknown:
        status = received.status
        said = f"the server answered HTTP {status}" if status else "the server answered"
        if status == _UNAVAILABLE and message.is_change:
            return Unknown(said, retry_after_seconds=received.retry_after_seconds)
        if status in TURNED_AWAY:
            wait_seconds = received.retry_after_seconds
            return NotApplied(TURNED_AWAY[status], said, wait_seconds, status in _ABOUT_A_SERVICE)
        if status and 300 <= status < 400:
            return Unknown(f"{said}, a redirect, which is never followed; correct the url")
        # A page that quotes our request back could hold the PIN in any form.
        text = "" if message.pin else decode_text(received.body[:_MAX_QUOTED_BYTES])
        quoted = scrub(_MARKUP.sub(" ", hide_known(text, self._secrets(message))))
        detail = f"{said} with no NCIP reply" + (f": {quoted}" if quoted else "")
        return Unknown(detail, doubt=Doubt.NO_REPLY if status in _FROM_GATEWAYS else Doubt.UNUSABLE)

    def _judge_problems(
        self, message: Message, reply: Reply, server_time: datetime | None
    ) -> NotApplied | Refused:
        problems = reply.problems
        # The value that a server objects to at sign-in is often the PIN.
        shown = [replace(p, value=None) if message.pin else p for p in problems[:_MAX_PROBLEMS]]
        detail = scrub("; ".join(map(_describe, shown)), [*self._secrets(message), message.pin])
        if any(map(is_about_the_station, problems)):
            cause = f"the library refused this station for {message.service}: {detail}"
            is_about_service = all("service" in (p.type or "").lower() for p in problems)
            return NotApplied(Obstacle.CREDENTIALS, cause, is_about_service=is_about_service)
        reason = reason_for(problems)
        # A look-up that "lacks data" may only want a PIN, and that is an answer.
        is_complete = message.is_change or message.pin is not None
        if any(is_about_the_message(problem, is_complete) for problem in problems):
            cause = f"the library could not read this station's {message.service}: {detail}"
            return NotApplied(Obstacle.MESSAGE, cause, is_about_service=True)
        if reason is Reason.OTHER and message.service == "CreateUserFiscalTransaction":
            reason = Reason.PAYMENT_NOT_ACCEPTED
        return Refused(reason, detail, read_terms(reply.response, self._currency), server_time)

    def _secrets(self, message: Message) -> list[str | None]:
        return [*self._endpoint.secrets, message.patron]

    def _record(self, message: Message, result: Received | str) -> None:
        if self._trace:
            self._trace.save(message.service, trace_lines(message, result, self._endpoint.secrets))


def _describe(problem: Problem) -> str:
    parts = filter(None, (problem.type, problem.detail, problem.value))
    words = ": ".join(dict.fromkeys(parts)) or "a problem with no description"
    return f"{words} ({problem.element})" if problem.element else words
