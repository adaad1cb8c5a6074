"""What the status of a hold or a loan means. The lists are open, so vendors add their own."""

import re
from datetime import datetime
from typing import TypeVar

from kiosk.circulation.model.records import HoldStatus, LoanStatus
from kiosk.circulation.model.refusal_text import fold
from kiosk.ncip.reading.document import Node
from kiosk.ncip.reading.values import Conventions, read_end, read_filled, read_start

T = TypeVar("T")

_MAX_STATUS_LENGTH = 80
_READY = re.compile(
    r"(item|hold)?((available|ready|waiting|awaiting|held)(for|to)?(pickup|collect(ion)?)"
    r"|(on)?(the)?holds?shelf|ready)"
)
# Each must match all of the folded text. None is a status that needs no remark.
_HOLDS = {
    r"|inprocess|pending|active|open|placed|requested|queued|in(the)?queue|onhold"
    r"|waitingfor(copy|capture)|not(yet)?(ready|available|filled)(yet|forpickup)?": None,
    r"(in)?transit.*|shipped|pendingtransfer": HoldStatus.IN_TRANSIT,
    r"suspended|frozen|paused|inactive": HoldStatus.SUSPENDED,
    r"(holdshelf|pickup)?expired|unclaimed": HoldStatus.EXPIRED,
    r"cancell?ed": HoldStatus.CANCELLED,
    r"(cannot|unableto)(be)?(ful)?fill?(ed)?(request)?|unfill(ed|able)|notsupplied": (
        HoldStatus.CANNOT_BE_FILLED
    ),
    r"(ful)?filled": HoldStatus.FILLED,
    r"needtoacceptconditions": HoldStatus.NEEDS_AGREEMENT,
    r"requestedviaill": HoldStatus.FROM_ANOTHER_LIBRARY,
}
_LOANS = {
    r".*claim.*(return|neverborrowed|neverhad).*": LoanStatus.CLAIMED_RETURNED,
    r"(declared|assumed|agedto|marked)?lost": LoanStatus.LOST,
    r"missing": LoanStatus.MISSING,
    r"(onloan|checkedout|overdue)?(and)?recall(ed)?": LoanStatus.RECALLED,
    r"(onloan|checkedout|long)?overdue": LoanStatus.OVERDUE,
    r"|onloan|checkedout|charged|loaned|issued|renewed|notavailable"
    r"|circulationstatusundefined": None,
}


def is_ready(hold: Node) -> bool:
    return bool(_READY.fullmatch(fold(hold.child("RequestStatusType").value)))


def read_hold_status(
    hold: Node, conventions: Conventions, now: datetime | None
) -> tuple[HoldStatus | None, str | None]:
    """The status, or else the library's own words."""
    if is_ready(hold):
        return None, None
    found = _look_up(_HOLDS, hold.child("RequestStatusType"))
    if found == (None, None) and now and _is_suspended(hold, conventions, now):
        return HoldStatus.SUSPENDED, None
    return found


def read_loan_status(parent: Node) -> tuple[LoanStatus | None, str | None]:
    """The status, or else the library's own words."""
    status, text = _look_up(_LOANS, parent.find("CirculationStatus"))
    if status in (None, LoanStatus.OVERDUE) and parent.find("DateRecalled", skip=("History",)):
        return LoanStatus.RECALLED, text
    return status, text


def _look_up(meanings: dict[str, T | None], status: Node) -> tuple[T | None, str | None]:
    text = (read_filled(status) or "")[:_MAX_STATUS_LENGTH]
    for pattern, meaning in meanings.items():
        if re.fullmatch(pattern, fold(text)):
            return meaning, None
    return None, text


def _is_suspended(hold: Node, conventions: Conventions, now: datetime) -> bool:
    """OCLC calls such a hold "In Process", and gives the dates."""
    start = read_start(hold.find("SuspensionStartDate"), conventions.zone)
    end = read_end(hold.find("SuspensionEndDate"), conventions.zone)
    return bool(start or end) and (start or now) <= now <= (end or now)
