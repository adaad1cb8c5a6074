"""What can be decided about an entry."""

from dataclasses import dataclass
from typing import TypeAlias

from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.review_reasons import ReviewReason


@dataclass(frozen=True, slots=True)
class Send:
    """For an entry in doubt, this says that it did not arrive."""


@dataclass(frozen=True, slots=True)
class Done:
    detail: str = "A look-up shows it."


@dataclass(frozen=True, slots=True)
class Wait:
    """The evidence changes nothing."""


@dataclass(frozen=True, slots=True)
class Ask:
    why: ReviewReason
    detail: str = ""
    refusal: Reason | None = None


Verdict: TypeAlias = Send | Done | Wait | Ask

NOT_SHOWN = Ask(ReviewReason.CANNOT_TELL, "The library does not show what is needed.")


def cannot_tell(detail: str) -> Ask:
    return Ask(ReviewReason.CANNOT_TELL, detail)
