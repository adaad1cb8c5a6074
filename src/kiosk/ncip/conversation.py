"""The messages of one call, which share one deadline. A failure ends the call."""

from datetime import datetime

from kiosk.circulation.model.answers import Answer, Doubt, FailedError, Ok, unusable
from kiosk.config.profile_keys import Profile
from kiosk.ncip.exchange import Exchanger
from kiosk.ncip.mismatches import Subject, find_mismatch
from kiosk.ncip.reading.reply import Reply
from kiosk.ncip.writing.messages import Message
from kiosk.transport.wire import Deadline


class Conversation:
    def __init__(self, exchanger: Exchanger, profile: Profile, timeout_seconds: float) -> None:
        self._exchanger = exchanger
        self._profile = profile
        self.deadline = Deadline(timeout_seconds)
        self.server_time: datetime | None = None

    def attempt(self, message: Message) -> Answer[Reply]:
        """Whatever came back, with no check that it is whole or about the right things."""
        answer = self._exchanger.exchange(message, self.deadline)
        self.server_time = getattr(answer, "server_time", self.server_time)
        return answer

    def ask(self, message: Message, subject: Subject | None = None) -> Reply:
        """A whole, successful reply about the subject."""
        answer = self.attempt(message)
        if not isinstance(answer, Ok):
            raise FailedError(answer)
        reply = answer.value
        if cause := reply.what_is_missing:
            raise FailedError(unusable(cause, Doubt.EMPTY if reply.is_empty else Doubt.UNUSABLE))
        if subject:
            is_change = not message.is_look_up
            if mismatch := find_mismatch(reply, subject, self._profile, is_change=is_change):
                raise FailedError(mismatch)
        return reply
