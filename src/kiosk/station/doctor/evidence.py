"""What the look-ups and answers show of a loan, which decides what recovery can prove."""

from kiosk.circulation.model.answers import Answer, Ok, Refused
from kiosk.circulation.model.records import Account, CheckedIn, ItemStatus
from kiosk.circulation.model.refusals import Reason
from kiosk.station.doctor.checks import Check, passed, skipped
from kiosk.station.doctor.target import Target

EVIDENCE = "evidence"
_FACTS = {
    "shows_due_date": "the due date",
    "shows_borrower": "the borrower",
    "shows_loan_date": "the loan date",
    "shows_renewals": "the count of renewals",
}
_HOURS = "[offline] unproved_return_hours"


def note_loan_shown(
    target: Target, item: str, statuses: list[Answer[ItemStatus]], account: Answer[Account]
) -> None:
    """`statuses` are look-ups of the test loan. Some systems count renewals only from the first."""
    loans = [each.value for each in statuses if isinstance(each, Ok) and each.value.on_loan]
    if not loans:
        return
    has_borrower = any(loan.borrower for loan in loans)
    listed = account.value.loan_of(item) if has_borrower and isinstance(account, Ok) else None
    target.found |= {
        "shows_due_date": any(loan.due for loan in loans) or bool(listed and listed.due),
        "shows_borrower": has_borrower,
        "shows_loan_date": any(loan.loaned_at for loan in loans),
    }
    is_counted = any(loan.renewals is not None for loan in loans)
    if is_counted or len(loans) > 1:
        target.found["shows_renewals"] = is_counted


def note_repeated_return(target: Target, real: CheckedIn, repeat: object) -> None:
    """`real` ended a loan, and `repeat` answers a check-in of the same item straight after."""
    if not real.names_borrower:
        target.found["names_borrower"] = False
    match repeat:
        case Refused(Reason.NOT_ON_LOAN) | Ok(CheckedIn(was_not_on_loan=True)):
            target.found["says_not_on_loan"] = True
        case Ok(CheckedIn() as returned):
            differs = real.names_borrower and not returned.names_borrower
            target.found["says_not_on_loan"] = target.found["names_borrower"] = differs


def check_evidence(target: Target) -> Check:
    """Never a failure: recovery asks staff for what a system cannot show."""
    found = target.found
    if "shows_due_date" in found:
        shown = [words for key, words in _FACTS.items() if found.get(key)]
        hidden = [words for key, words in _FACTS.items() if found.get(key) is False]
        facts = f"A look-up shows {_listed(shown, 'and') or 'only that an item is on loan'}."
        facts += f" It does not show {_listed(hidden, 'or')}." if hidden else ""
    elif found.get("look_up_items") is False:
        facts = "No look-up shows an item's loan."
    else:
        return skipped(EVIDENCE, "Could not be told: it needs a loan to look up. See --item.")
    detail = " ".join(filter(None, (facts, _for_late_returns(target), _for_idle_returns(target))))
    can_prove = found.get("shows_loan_date") or found.get("shows_due_date")
    return passed(EVIDENCE, detail) if can_prove else skipped(EVIDENCE, detail)


def _for_late_returns(target: Target) -> str:
    if target.found.get("shows_loan_date"):
        return "So a late check-in can be told from a newer loan, and does not end one."
    if target.found.get("shows_due_date"):
        return (
            "So a late check-in is judged by the due date. Where that proves nothing, one that is "
            f"older than {_HOURS} goes to staff."
        )
    return (
        "So a late check-in cannot be told from a newer loan, and one that is older than "
        f"{_HOURS} goes to staff."
    )


def _for_idle_returns(target: Target) -> str | None:
    if target.found.get("says_not_on_loan") is False:
        return "It confirms the check-in of an item that is not on loan, like any other."
    return None


def _listed(words: list[str], last_joint: str) -> str:
    return f" {last_joint} ".join(filter(None, (", ".join(words[:-1]), *words[-1:])))
