"""One line of the report, and failures put in words that quote nothing of a server's."""

from dataclasses import dataclass
from enum import StrEnum

from kiosk.circulation.model.answers import Failure, NotApplied, Obstacle, Refused
from kiosk.circulation.model.refusals import Reason

SEND_A_TRACE = "If the cause is unclear, set trace = true, try again, and ask your vendor."
_MAY_QUOTE = (Obstacle.CREDENTIALS, Obstacle.MESSAGE)


class Result(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    SKIP = "skip"


@dataclass(frozen=True, slots=True)
class Check:
    name: str
    result: Result
    detail: str


def passed(name: str, detail: str) -> Check:
    return Check(name, Result.PASS, detail)


def failed(name: str, detail: str) -> Check:
    return Check(name, Result.FAIL, detail)


def skipped(name: str, detail: str) -> Check:
    return Check(name, Result.SKIP, detail)


def not_tried(names: tuple[str, ...], why: str) -> list[Check]:
    return [skipped(name, f"Not tried: {why}.") for name in names]


def reason_in_words(reason: Reason | None) -> str:
    if reason in {None, Reason.OTHER}:
        return "for a reason that the kiosk does not know"
    return str(reason).replace("_", " ").replace("pin", "PIN")


def cause(failure: Failure) -> str:
    if isinstance(failure, Refused):
        return f"refused: {reason_in_words(failure.reason)}"
    if isinstance(failure, NotApplied) and failure.obstacle not in _MAY_QUOTE:
        return failure.detail
    # What follows the colon may be the server's own text.
    return failure.detail.partition(": ")[0]


def is_a_no(answer: object) -> bool:
    """The library itself said no, and meant it. An outage or a busy server says nothing."""
    return isinstance(answer, Refused) and answer.reason is not Reason.TRY_LATER
