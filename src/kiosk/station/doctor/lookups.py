"""Finds which look-ups work. A missing list is not an empty one, so silence proves nothing."""

from collections.abc import Iterator
from dataclasses import dataclass

from kiosk.circulation.model.answers import Answer, Ok, Refused, is_misunderstanding
from kiosk.circulation.model.records import Account, ItemStatus
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.ports.library import ItemId
from kiosk.station.doctor.checks import (
    SEND_A_TRACE,
    Check,
    cause,
    failed,
    is_a_no,
    passed,
    skipped,
)
from kiosk.station.doctor.target import Target
from kiosk.station.doctor.version import MADE_UP_ID

PATRON, _LOANS, _FEES, ITEM, _AGENCY = LOOK_UP_CHECKS = (
    "patron-look-up",
    "loan-list",
    "fee-list",
    "item-look-up",
    "agency-look-up",
)


@dataclass(frozen=True, slots=True)
class LoanLookUps:
    """What the library showed while the test item was on loan to the test card."""

    item: str
    status: Answer[ItemStatus]
    account: Answer[Account]


def check_look_ups(
    target: Target, card: str, signed_in: Account, item: str | None, lent: LoanLookUps | None
) -> Iterator[Check]:
    yield _check_patron(target, card)
    answer = target.hopeful_client.read_account(signed_in.patron)
    account = answer.value if isinstance(answer, Ok) else signed_in
    yield _check_loans(target, account, lent)
    yield _check_fees(target, account)
    yield check_item(target, item or next((loan.item for loan in account.loans or ()), None), lent)
    yield _check_agency(target)


def check_item(target: Target, item: str | None, lent: LoanLookUps | None = None) -> Check:
    answer = lent.status if lent else target.hopeful_client.find_item(ItemId(item or MADE_UP_ID))
    without = "After a lost reply, staff will have to look instead."
    match answer:
        case Ok(ItemStatus(on_loan=False)) if lent:
            target.found["look_up_items"] = False
            detail = "It said that the test item was in, just after its check-out."
            return failed(ITEM, f"{detail} See whether the loan was really made. {SEND_A_TRACE}")
        case Ok(ItemStatus(on_loan=None)):
            return skipped(ITEM, f"It does not say whether this item is on loan. {without}")
        case Ok():
            target.found["look_up_items"] = True
            return passed(ITEM, "The system says whether an item is on loan.")
        case Refused(Reason.UNKNOWN_ITEM) if not item:
            why = "Koha answers for a made-up barcode even where it fails for every real one"
            return skipped(ITEM, f"Not proved: it needs --item. {why}.")
        case Refused(Reason.UNKNOWN_ITEM):
            fix = "Check its barcode."
            if target.profile.version == "1.0":
                fix += ' In NCIP 1.0, try the override item_lookup = "visible".'
            return failed(ITEM, f"The system does not find the item. {fix}")
        case Refused(Reason.UNSUPPORTED):
            target.found["look_up_items"] = False
        case _ if target.profile.look_up_items and is_misunderstanding(answer):
            target.found["look_up_items"] = False
            return failed(
                ITEM,
                f"It is broken ({cause(answer)}), as in the released NCIP servers for Koha. The "
                "station does without it, and shows no titles. After a lost reply staff will have "
                "to look, and a late check-in is sent unchecked. Use SIP2, or the override below.",
            )
        case _ if target.profile.look_up_items:
            return failed(ITEM, f"It got no usable answer ({cause(answer)}). {SEND_A_TRACE}")
    return skipped(ITEM, f"The system does not offer it. {without}")


def _check_patron(target: Target, card: str) -> Check:
    answer = target.hopeful_client.find_patron(card)
    if isinstance(answer, Ok):
        target.found["look_up_without_pin"] = True
        return passed(PATRON, "A patron can be looked up without a PIN, as staff and replay need.")
    if not is_a_no(answer):
        return failed(PATRON, f"It got no usable answer ({cause(answer)}). {SEND_A_TRACE}")
    if target.settings.card_only_sign_in:
        detail = "The system wants a PIN, so nobody can sign in. Remove card_only_sign_in."
        return failed(PATRON, detail)
    target.found["look_up_without_pin"] = False
    return skipped(PATRON, "The system shows an account only with its PIN, so not to staff.")


def _check_loans(target: Target, account: Account, lent: LoanLookUps | None) -> Check:
    if account.over_limit:
        limit = account.over_limit
        return skipped(_LOANS, f"Could not be told: {limit}. Choose a card with less on it.")
    if lent and target.is_sip2 and (check := _check_list_of_titles(target, lent)):
        return check
    if lent and isinstance(lent.account, Ok):
        listed = lent.account.value.loan_of(lent.item) is not None
    elif account.loans:
        listed = True
    else:
        return skipped(_LOANS, "Could not be told without a loan on this card, and it shows none.")
    target.found["list_loans"] = listed
    if listed:
        return passed(_LOANS, "The system lists a patron's loans.")
    return skipped(_LOANS, "The system did not list the test loan, so patrons will see no list.")


def _check_list_of_titles(target: Target, lent: LoanLookUps) -> Check | None:
    """A SIP2 list holds barcodes or titles, and nothing on the wire says which."""
    if not (isinstance(lent.account, Ok) and isinstance(lent.status, Ok)):
        return None
    entries = {loan.item or loan.title for loan in lent.account.value.loans or ()}
    if lent.item in entries:
        target.found["loan_list"] = "barcodes"
        return passed(_LOANS, "The system lists a patron's loans.")
    if lent.status.value.title not in entries:
        return None
    target.found["loan_list"] = "titles"
    return skipped(
        _LOANS,
        "The system lists loans by title, so the list has no due dates and no renewing, and a "
        "check-out whose reply is lost needs staff. In Evergreen, set msg64_summary_datatype to "
        "barcode.",
    )


def _check_fees(target: Target, account: Account) -> Check:
    if account.owed is None:
        detail = "It gives no balance for this card. If the card owes nothing, add a fee and retry."
        return skipped(_FEES, detail)
    target.found["list_fees"] = True
    return passed(_FEES, "The system gives a patron's balance.")


def _check_agency(target: Target) -> Check:
    answer = target.hopeful_client.describe_agency()
    if isinstance(answer, Ok) and answer.value.name:
        target.found["look_up_agency"] = True
        return passed(_AGENCY, "The system gives the library's name.")
    return skipped(_AGENCY, "The system gave no name for the library. Set name in the config.")
