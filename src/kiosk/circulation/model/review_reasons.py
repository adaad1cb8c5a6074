"""Why an entry needs a person, and what that person should do."""

from enum import StrEnum, auto
from typing import NamedTuple


class ReviewReason(StrEnum):
    """Stored in the journal by value, and a task's `kind`: add members, never rename them."""

    # A decision: the entry needs attention.
    REFUSED = auto()
    CANNOT_TELL = auto()
    FROM_OLD_COPY = auto()
    NO_USABLE_ANSWER = auto()
    MISAPPLIED = auto()
    NOT_CONFIRMED = auto()
    UNPROVED_RETURN = auto()
    MAYBE_LENT_AGAIN = auto()
    NEWER_LOAN = auto()
    LOAN_APPEARED = auto()
    MAY_BE_ON_LOAN = auto()
    RETURN_REFUSED = auto()
    OVERTAKEN = auto()
    ORDER_IN_DOUBT = auto()
    ITEM_OUT = auto()
    LENT_SINCE = auto()
    RETURNED_SINCE = auto()
    MAY_HAVE_IT = auto()
    LOAN_MAY_HAVE_ENDED = auto()
    LOAN_ENDED = auto()
    DUE_MOVED = auto()
    UNPROVED_RENEWAL = auto()
    EARLIER_DUE = auto()
    DOUBTFUL_TIME = auto()
    OVERPAYMENT = auto()
    OVERPAID = auto()
    FEES_CHANGED = auto()
    PAYMENT_NOT_SHOWN = auto()
    PAYMENTS_OFF = auto()
    OTHER_CURRENCY = auto()
    MONEY_NOT_TAKEN = auto()
    MONEY_NOT_POSTED = auto()
    CHARGE_LEFT_OPEN = auto()
    AMOUNT_IN_DOUBT = auto()
    REPEATED_ROW = auto()
    UNKNOWN_LIBRARY = auto()
    LIBRARY_CHANGED = auto()
    HANDING_OVER = auto()
    CAME_BACK = auto()
    MAY_BE_ADOPTED = auto()

    # Work that follows from an entry which is finished.
    HOLD_TO_PULL = auto()
    TRANSIT_TO_PACK = auto()
    POSSIBLE_FINE = auto()
    FEE_NOT_AGREED = auto()
    LENT_NOT_FOR_LOAN = auto()
    LENT_PAST_A_HOLD = auto()
    LOST_ITEM_FOUND = auto()
    UNWATCHED_RETURN = auto()
    MAY_BE_BACK = auto()
    PAYMENT_EXPORTED = auto()
    OTHER_FEES_PAID = auto()

    @property
    def heading(self) -> str:
        return _WORDS[self].heading

    @property
    def cause(self) -> str:
        return _WORDS[self].cause

    @property
    def advice(self) -> str:
        return _WORDS[self].advice


_R = ReviewReason

# The station held these back by its own judgement, so a retry by staff overrules that judgement.
OVERRULED_BY_RETRY = frozenset(
    {
        _R.UNPROVED_RETURN,
        _R.MAYBE_LENT_AGAIN,
        _R.NEWER_LOAN,
        _R.LOAN_APPEARED,
        _R.OVERTAKEN,
        _R.ORDER_IN_DOUBT,
        _R.ITEM_OUT,
        _R.LENT_SINCE,
        _R.RETURNED_SINCE,
        _R.MAY_HAVE_IT,
        _R.LOAN_ENDED,
        _R.DUE_MOVED,
        _R.UNPROVED_RENEWAL,
        _R.OVERPAYMENT,
        _R.FEES_CHANGED,
        _R.NO_USABLE_ANSWER,
        _R.LIBRARY_CHANGED,
        _R.MAY_BE_ADOPTED,
    }
)

# A check-out that is held for these finds its item on another loan, which a retry ends.
BEHIND_A_LOAN = frozenset({_R.ITEM_OUT, _R.LENT_SINCE})

# The item's later events need not wait for staff: they tell more than staff could.
HOLD_NOTHING_BACK = frozenset(
    {
        _R.NOT_CONFIRMED,
        _R.MAY_BE_ON_LOAN,
        _R.OVERTAKEN,
        _R.ITEM_OUT,
        _R.LENT_SINCE,
        _R.RETURNED_SINCE,
        _R.LOAN_ENDED,
        _R.DUE_MOVED,
        _R.UNPROVED_RENEWAL,
    }
)

# Sending all of a task's entries is no remedy for these. Staff can still retry one by one.
NOT_SENT_TOGETHER = frozenset(
    {
        _R.CANNOT_TELL,
        _R.MISAPPLIED,
        _R.NOT_CONFIRMED,
        _R.MAY_BE_ON_LOAN,
        _R.LOAN_ENDED,
        _R.PAYMENT_NOT_SHOWN,
        _R.OVERPAID,
        _R.OTHER_CURRENCY,
        _R.MONEY_NOT_TAKEN,
        _R.CHARGE_LEFT_OPEN,
    }
)


class _Words(NamedTuple):
    heading: str
    cause: str
    advice: str


_ON_THE_SHELF = "If the item is on the shelf, send it. If not, leave the loan and mark it done."
_UNLESS_LENT_SINCE = (
    "Was the system down for everyone, and has no desk or station lent these since? Then send it. "
    "If not, send it only if the item is still here."
)
_WHO_HAS_IT = (
    "If this patron has the item, send it, which ends the other loan. If not, check it in if it is "
    "here, and mark it done."
)
_CHECK_IN_LATER = (
    "Once every station has sent its backlog, check the item in on the library system if it is "
    "still here. Then mark it done."
)
_WORDS = {
    _R.REFUSED: _Words(
        "Refused by the library",
        "The library refused it.",
        "Fix the cause and send it again, or enter it in the library system and mark it done.",
    ),
    _R.CANNOT_TELL: _Words(
        "May or may not have arrived",
        "It may have reached the library, and a look-up cannot tell.",
        "Look in the library system. Enter it there only if it is missing and, for an item, still "
        "agrees with where that is. Then mark it done.",
    ),
    _R.FROM_OLD_COPY: _Words(
        "From a backup or an export",
        "It comes from a backup, an export or another station, and may have been sent from there.",
        "Send it only if you know that it never reached the library. Otherwise mark it done.",
    ),
    _R.NO_USABLE_ANSWER: _Words(
        "No usable answer",
        "The library is up, but several tries at this entry got no usable answer.",
        "Send it again once the fault is fixed, or enter it in the library system and mark it "
        "done.",
    ),
    _R.MISAPPLIED: _Words(
        "Answered for somebody else",
        "The library's answer named another patron or item.",
        "Find the loan in the library system, fix it there, and mark it done.",
    ),
    _R.NOT_CONFIRMED: _Words(
        "Not confirmed",
        "The library answered, but its answer does not show that this was done.",
        "Look at the item in the library system, do it there if need be, and mark it done.",
    ),
    _R.UNPROVED_RETURN: _Words(
        "Returns that waited",
        "This system cannot show whether the item was lent again while its return waited.",
        _UNLESS_LENT_SINCE,
    ),
    _R.MAYBE_LENT_AGAIN: _Words(
        "Returns that may have been lent again",
        "The item is due just when a loan made after its return would be.",
        _UNLESS_LENT_SINCE,
    ),
    _R.NEWER_LOAN: _Words(
        "Returns with a newer loan",
        "The item is on a loan that may have begun after this happened.",
        _ON_THE_SHELF,
    ),
    _R.LOAN_APPEARED: _Words(
        "Returned, and then put on a card",
        "The item was not on loan when this check-in arrived, and now it is. "
        "Another station's backlog may have made that loan.",
        _ON_THE_SHELF,
    ),
    _R.MAY_BE_ON_LOAN: _Words(
        "May still be on loan",
        "The library said that this item is not on loan, which it also says of open loans.",
        _CHECK_IN_LATER,
    ),
    _R.RETURN_REFUSED: _Words(
        "Returns that were refused",
        "The library refused a patron's check-in of this item, so it may still be on their card.",
        "If the item is here, check it in on the library system. Then mark it done.",
    ),
    _R.OVERTAKEN: _Words(
        "Older than what the station has sent",
        "The item has been handled again since this happened.",
        "See where the item is. Send this only if it still holds; otherwise mark it done.",
    ),
    _R.ORDER_IN_DOUBT: _Words(
        "Too close to put in order",
        "Two events of this item were timed by different clocks, and either may be first.",
        "See whether the item is here. Send this only if it agrees; otherwise mark it done.",
    ),
    _R.ITEM_OUT: _Words(
        "Loans of items that are still out",
        "The library has the item on loan already. Its return may be waiting at another station.",
        f"It goes by itself if that return arrives soon. {_WHO_HAS_IT}",
    ),
    _R.LENT_SINCE: _Words(
        "Loans of items that were lent again",
        "The item is on a loan that may have begun after this happened, so it may have come back.",
        _WHO_HAS_IT,
    ),
    _R.RETURNED_SINCE: _Words(
        "Loans of items that have come back",
        "The item was on another loan, and has been checked in since, maybe by this patron.",
        "If the item is here, mark it done. If this patron has it, send it.",
    ),
    _R.MAY_HAVE_IT: _Words(
        "Loans that the patron may have already",
        "This patron may have the item already, and this system would then end the loan.",
        "Look in the library system. Send it only if they do not; otherwise mark it done.",
    ),
    _R.LOAN_MAY_HAVE_ENDED: _Words(
        "Loans that a refusal may have ended",
        "A check-out of this item was refused, and this system then ends any loan it was on.",
        "Look at the item in the library system, restore its loan if need be, and mark it done.",
    ),
    _R.LOAN_ENDED: _Words(
        "Renewals with no loan",
        "The item is not on loan to this patron, so there is nothing to renew.",
        "It goes by itself if the loan arrives from another station. Otherwise waive any charge "
        "that it would have spared them, and mark it done.",
    ),
    _R.DUE_MOVED: _Words(
        "Renewals of loans that were extended",
        "The loan has been renewed or extended elsewhere, and this could bring its date forward.",
        "Mark it done to leave the date, or send it to renew all the same.",
    ),
    _R.UNPROVED_RENEWAL: _Words(
        "Renewals that waited",
        "This system cannot show whether the loan was extended while its renewal waited.",
        "Was the system down for everyone? Then send it. If not, send it only if the due date has "
        "not been moved.",
    ),
    _R.LENT_PAST_A_HOLD: _Words(
        "Lent despite a hold",
        "This item had a hold on it, and was lent during an outage.",
        "If the hold is somebody else's, see that it is still in the queue, and tell them.",
    ),
    _R.EARLIER_DUE: _Words(
        "Due earlier than the patron was told",
        "The library has the loan, with an earlier due date than the patron was given.",
        "Change the due date in the library system, or tell the patron. Then mark it done.",
    ),
    _R.DOUBTFUL_TIME: _Words(
        "Sent with a doubtful time",
        "The library has it, but the kiosk's clock was wrong and the true time is not known.",
        "Check the date in the library system, and mark it done.",
    ),
    _R.OVERPAYMENT: _Words(
        "Payments of more than is owed",
        "The money was taken, but the account does not owe that much.",
        "Refund the patron and mark it done, or send it to credit the account.",
    ),
    _R.FEES_CHANGED: _Words(
        "Payments that cannot go to their fees",
        "The money was taken for certain fees, and cannot be posted to those now.",
        "Send it to pay other fees of the account. Or refund the patron, or enter it in the "
        "library system, and mark it done.",
    ),
    _R.OVERPAID: _Words(
        "Debts that were paid twice",
        "The library accepted this payment, and the account is now in credit.",
        "Refund the patron or leave the credit, and mark it done.",
    ),
    _R.PAYMENT_NOT_SHOWN: _Words(
        "Payments that do not show",
        "The library answered with success, but the account does not show the payment.",
        "Look at the account. Enter the payment there if it is missing, and mark it done.",
    ),
    _R.PAYMENTS_OFF: _Words(
        "Payments that were not posted",
        "The money was taken, but this station does not post payments.",
        "Turn payments on and send it, or enter it in the library system and mark it done.",
    ),
    _R.OTHER_CURRENCY: _Words(
        "Payments in another currency",
        "The money was taken in another currency than the config now names.",
        "Enter the right amount in the library system, and mark it done.",
    ),
    _R.MONEY_NOT_TAKEN: _Words(
        "Cards that were not charged",
        "The card was never charged for this payment.",
        "Take the money again, or remove any credit from the account. Then mark it done.",
    ),
    _R.MONEY_NOT_POSTED: _Words(
        "Card payments that were not posted",
        "The card was charged, but the library does not have the payment.",
        "Send it, or refund the card and mark it done.",
    ),
    _R.CHARGE_LEFT_OPEN: _Words(
        "Card payments left open",
        "For days the card terminal could not be told to finish this payment.",
        "See in the terminal's own records whether the card was charged, make the account agree, "
        "and mark it done.",
    ),
    _R.AMOUNT_IN_DOUBT: _Words(
        "Amounts in doubt",
        "An earlier release recorded this payment, and may have miscounted its decimals.",
        "The station will not send it. See from the receipt, the till or the card's records what "
        "was paid, make the account in the library system agree, refund any excess, and mark it "
        "done.",
    ),
    _R.REPEATED_ROW: _Words(
        "Rows that a file repeats",
        "The imported file has this very row more than once.",
        "Send it if it really happened again. If it is a copy, mark it done.",
    ),
    _R.UNKNOWN_LIBRARY: _Words(
        "For a library that is gone",
        "It belongs to a library that is no longer in the config.",
        "Put that library back in the config and send it, or mark it done.",
    ),
    _R.LIBRARY_CHANGED: _Words(
        "Made under another config",
        "The config has changed since, and may now name another library system.",
        "If it is the same library with the same cards, send it. If not, put the old config back "
        "first.",
    ),
    _R.CAME_BACK: _Words(
        "Handed over, and imported again",
        "This station handed it over, and it has come back in an imported file.",
        "Send it if no other station will replay it; otherwise mark it done.",
    ),
    _R.HANDING_OVER: _Words(
        "An interrupted hand-over",
        "A hand-over of this entry was interrupted.",
        "If another station has imported the file or still may, mark it done. Otherwise send it.",
    ),
    _R.MAY_BE_ADOPTED: _Words(
        "Waiting for the hub",
        "The hub is out of reach, and after an adoption another station could send this too.",
        "It goes by itself when the hub is back. Send it now only if no station's backlog has "
        "been adopted since the hub was lost.",
    ),
    _R.HOLD_TO_PULL: _Words(
        "Holds to pull",
        "Somebody is waiting for this title.",
        "Find it, and put it on the hold shelf with its slip, unless the library system shows "
        "that another copy fills the hold.",
    ),
    _R.TRANSIT_TO_PACK: _Words(
        "Transits to pack",
        "The library has this item in transit to another branch.",
        "Find it, and pack it with its slip.",
    ),
    _R.POSSIBLE_FINE: _Words(
        "Fines to check",
        "The library got it late, and may have charged an overdue fine.",
        "Waive any fine for the time after it really happened.",
    ),
    _R.FEE_NOT_AGREED: _Words(
        "Fees charged with no consent",
        "The account was charged with this loan, and the patron was never asked to agree.",
        "If that is a fee for the loan, waive it or tell the patron.",
    ),
    _R.LENT_NOT_FOR_LOAN: _Words(
        "Lent, but not for loan",
        "This item is not for loan, and was lent during an outage.",
        "Ask the patron to bring it back.",
    ),
    _R.LOST_ITEM_FOUND: _Words(
        "Lost items that came back",
        "This item was marked lost or missing, and has been returned.",
        "Check its status in the library system, and any charge for replacing it.",
    ),
    _R.UNWATCHED_RETURN: _Words(
        "Returns to check in again",
        "This check-in may have ended no loan, and the station cannot look for one that another "
        "station sends later.",
        _CHECK_IN_LATER,
    ),
    _R.MAY_BE_BACK: _Words(
        "Loans of items that may be back",
        "The library has this loan now, but the item may have been returned elsewhere meanwhile.",
        "If the item is here, check it in.",
    ),
    _R.OTHER_FEES_PAID: _Words(
        "Payments that went to other fees",
        "The library has the payment, but did not set it against the fees that were chosen.",
        'Move it to those fees in the library system. If it always does this, set fee_ids = "none" '
        "under [library.overrides].",
    ),
    _R.PAYMENT_EXPORTED: _Words(
        "Payments that were exported too",
        "This station has posted it, and a copy was exported while it waited.",
        "If that file was imported anywhere, see that the account has the payment once. Do not "
        "import it now.",
    ),
}
