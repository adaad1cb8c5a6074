"""The four things that can come back from a library. Each says what is safe to do next."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import Generic, TypeAlias, TypeVar

from kiosk.circulation.model.money import Money
from kiosk.circulation.model.refusals import Reason

T_co = TypeVar("T_co", covariant=True)


@dataclass(frozen=True, slots=True)
class Restriction:
    """A condition of use, kept as the library wrote it so that it can be acknowledged."""

    value: str
    scheme: str | None = None


@dataclass(frozen=True, slots=True)
class Terms:
    """What a patron must agree to before the library lends, renews or reserves an item."""

    fee: Money | None = None
    restrictions: tuple[Restriction, ...] = ()


@dataclass(frozen=True, slots=True)
class Ok(Generic[T_co]):
    """The answer to this very request, without a problem."""

    value: T_co
    server_time: datetime | None = None
    # The library told a time that is hours from ours, as a wrong zone would make it.
    is_zone_in_doubt: bool = False


@dataclass(frozen=True, slots=True)
class Refused:
    """The library answered with a problem, and changed nothing."""

    reason: Reason
    # The library's own words, scrubbed of PINs, cards and secrets. For staff, never for patrons.
    detail: str = ""
    terms: Terms | None = None
    server_time: datetime | None = None


class Obstacle(StrEnum):
    OUTAGE = "outage"
    CERTIFICATE = "certificate"
    CREDENTIALS = "credentials"
    ADDRESS = "address"
    RATE_LIMIT = "rate_limit"
    # The library could not read or accept the form of the station's message.
    MESSAGE = "message"


@dataclass(frozen=True, slots=True)
class NotApplied:
    """The request is known not to have been acted on, so sending it again is safe."""

    obstacle: Obstacle
    # Names the cause, and holds no secret.
    detail: str
    retry_after_seconds: float | None = None
    # What turned it away reads as being about this service, and not the whole station.
    is_about_service: bool = False


class Doubt(StrEnum):
    """What came back in place of a yes or a no."""

    # Nothing, or only a gateway's word: the library may still be at work on it.
    NO_REPLY = "no_reply"
    # Something that is not the answer, such as an error page.
    UNUSABLE = "unusable"
    # The answer, with nothing in it. Asking again would get the same.
    EMPTY = "empty"
    # A yes to a renewal that gives no due date, and so proves nothing.
    UNPROVED = "unproved"
    # More than the station will read. It is about one account or item, and not the library.
    TOO_LARGE = "too_large"


@dataclass(frozen=True, slots=True)
class Unknown:
    """The request may or may not have been acted on."""

    detail: str
    # The library changed something, but not what was asked: it named another patron or item.
    misapplied: bool = False
    doubt: Doubt = Doubt.NO_REPLY
    retry_after_seconds: float | None = None
    # Set while the request's connection is held open. Until it says no, nothing is settled.
    is_in_flight: Callable[[], bool] | None = None


Failure: TypeAlias = Refused | NotApplied | Unknown
Answer: TypeAlias = Ok[T_co] | Failure


def unusable(cause: str, doubt: Doubt = Doubt.UNUSABLE) -> Unknown:
    return Unknown(f"the reply cannot be used: {cause}", doubt=doubt)


def too_large(cause: str) -> Unknown:
    """`cause` names the limit."""
    return Unknown(cause, doubt=Doubt.TOO_LARGE)


def is_too_large(answer: object) -> bool:
    return isinstance(answer, Unknown) and answer.doubt is Doubt.TOO_LARGE


def is_misunderstanding(answer: object) -> bool:
    """A reply came, but one side could not read the other. It says nothing of any patron."""
    if isinstance(answer, NotApplied):
        return answer.obstacle is Obstacle.MESSAGE
    return isinstance(answer, Unknown) and answer.doubt is not Doubt.NO_REPLY


class FailedError(Exception):
    """Carries a failure up to a client's port, where it becomes the answer."""

    def __init__(self, failure: Failure) -> None:
        self.failure = failure
