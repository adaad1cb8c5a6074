"""Whether a card and an item may be used for a trial. Nobody's loan may be put at risk."""

from kiosk.circulation.current_loan import item_entries, look_up_item, own_loan
from kiosk.circulation.model.answers import Ok, Refused, is_misunderstanding
from kiosk.circulation.model.entries import item_lane
from kiosk.circulation.model.records import ItemStatus, Privilege
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.ports.library import ItemId
from kiosk.station.doctor.checks import Check, cause, failed, skipped
from kiosk.station.doctor.trial_desk import TrialDesk

LOAN = "loan"
_ON_LOAN = "the item is on loan. Choose one that is not"


def bar_to_trial(desk: TrialDesk, item: str) -> Check | None:
    if why := _known_here(desk, item):
        return _unfit(why)
    target = desk.target
    match answer := target.hopeful_client.find_item(ItemId(item)):
        case Ok(ItemStatus(on_loan=False)):
            return None
        case Ok(ItemStatus(on_loan=True)):
            return _unfit(_ON_LOAN)
        case Ok():
            return _unfit("the system does not say that the item is in. Choose another")
        case Refused(Reason.UNKNOWN_ITEM):
            return _unfit("the system does not know the item. Check its barcode")
        case Refused(Reason.UNSUPPORTED):
            pass
        case _ if target.profile.look_up_items and not is_misunderstanding(answer):
            return _unfit(f"the item could not be looked up ({cause(answer)}). Try again")
    # With no look-up, the guard is that the system refuses to lend what is on loan.
    context = desk.station.context
    if own_loan(item_entries(context, item), context.policy.barcodes):
        return _unfit("this station checked the item out, and not in. Choose another")
    if target.profile.refusal_ends_loan:
        return skipped(
            LOAN,
            "Not tried: this system cannot say whether the item is on loan, and a check-out would "
            "end such a loan. Look at the item there, then use `kiosk checkout` and `checkin`.",
        )
    return None


def _known_here(desk: TrialDesk, item: str) -> str | None:
    context, account, library = desk.station.context, desk.account, desk.connection
    libraries = context.libraries
    expired = account.expires is not None and account.expires < context.time.now()
    if expired or Privilege.BORROW in account.blocked_from:
        return "the card is blocked or has expired. Choose one that can borrow"
    owner = libraries.owner_of(item)
    if owner is not library and (owner is not libraries.home or library.identity.item_prefixes):
        return "the card and the item belong to different libraries. Choose both from one"
    if any(entry.holds_back_lane for entry in context.journal.lane(item_lane(item))):
        return "the item has an unfinished entry here. See `kiosk queue`, or choose another"
    elsewhere = (look_up_item(context, other, item) for other in libraries if other is not library)
    if account.loan_of(item) or any(isinstance(a, Ok) and a.value.on_loan for a in elsewhere):
        return _ON_LOAN
    return None


def _unfit(why: str) -> Check:
    return failed(LOAN, f"Nothing was changed, because {why}.")
