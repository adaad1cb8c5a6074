"""Why an entry needs a person, and what that person should do."""

from enum import StrEnum, auto


class ReviewReason(StrEnum):
    """Stored in the journal by value: add members, never rename them."""

    REFUSED = auto()
    CANNOT_TELL = auto()
    NO_USABLE_ANSWER = auto()
    MISAPPLIED = auto()
    NEWER_LOAN = auto()
    OVERTAKEN = auto()
    LOAN_ENDED = auto()
    LOAN_APPEARED = auto()
    LOAN_MAY_HAVE_ENDED = auto()
    MAY_HAVE_IT = auto()
    EARLIER_DUE = auto()
    POSSIBLE_FINE = auto()
    DOUBTFUL_TIME = auto()
    OVERPAYMENT = auto()
    PAYMENT_NOT_SHOWN = auto()
    PAYMENTS_OFF = auto()
    MONEY_NOT_TAKEN = auto()
    MONEY_NOT_POSTED = auto()
    CHARGE_LEFT_OPEN = auto()
    REPEATED_ROW = auto()
    UNKNOWN_LIBRARY = auto()
    HANDING_OVER = auto()
    CAME_BACK = auto()
    NOT_CONFIRMED = auto()
    MAY_BE_ON_LOAN = auto()
    RETURN_REFUSED = auto()
    AMOUNT_IN_DOUBT = auto()

    @property
    def cause(self) -> str:
        return _CAUSE_AND_ADVICE[self][0]

    @property
    def advice(self) -> str:
        return _CAUSE_AND_ADVICE[self][1]


# The kiosk held these back by its own judgement, so a retry by staff overrules that judgement.
OVERRULED_BY_RETRY = frozenset(
    {
        ReviewReason.NEWER_LOAN,
        ReviewReason.OVERTAKEN,
        ReviewReason.LOAN_ENDED,
        ReviewReason.MAY_HAVE_IT,
        ReviewReason.OVERPAYMENT,
        ReviewReason.NO_USABLE_ANSWER,
    }
)

# The library has had its say on these, so the item's later events need not wait for staff.
HOLD_NOTHING_BACK = frozenset({ReviewReason.NOT_CONFIRMED, ReviewReason.MAY_BE_ON_LOAN})

_CAUSE_AND_ADVICE = {
    ReviewReason.NOT_CONFIRMED: (
        "The library answered, but its answer does not show that this was done.",
        "Look at the item in the library system, do it there if need be, and resolve.",
    ),
    ReviewReason.MAY_BE_ON_LOAN: (
        "The library said that this item is not on loan, which it also says of open loans.",
        "Look at the item in the library system, check it in there if it is on loan, and resolve.",
    ),
    ReviewReason.RETURN_REFUSED: (
        "The library refused a patron's check-in of this item, so it may still be on their card.",
        "See whether the item is here. If it is, check it in on the library system. Then resolve.",
    ),
    ReviewReason.REFUSED: (
        "The library refused it.",
        "Fix the cause and retry, or enter it in the library system and resolve.",
    ),
    ReviewReason.CANNOT_TELL: (
        "It may have reached the library, and a look-up cannot tell.",
        "Look in the library system. Resolve if it is there; retry only if it is not.",
    ),
    ReviewReason.NO_USABLE_ANSWER: (
        "The library is up, but several tries at this entry got no usable answer.",
        "Look in the library system. Resolve if it is there; retry only if it is not.",
    ),
    ReviewReason.MISAPPLIED: (
        "The library's answer named another patron or item.",
        "Find the loan in the library system, fix it there, and resolve.",
    ),
    ReviewReason.NEWER_LOAN: (
        "The item is on a loan that may have begun after this happened.",
        "Check the shelf and the loan. Retry to end that loan; resolve to leave it.",
    ),
    ReviewReason.OVERTAKEN: (
        "This station has handled the item again since this happened.",
        "Check where the item is. Retry to send this anyway; resolve to drop it.",
    ),
    ReviewReason.LOAN_ENDED: (
        "The item is no longer on loan to this patron, so there is nothing to renew.",
        "Waive any fine that the renewal would have spared them, and resolve.",
    ),
    ReviewReason.LOAN_APPEARED: (
        "The item was not on loan when this check-in arrived, and now it is. "
        "Another station's backlog may have made that loan.",
        "Check the shelf. If the item is there, check it in again. Then resolve.",
    ),
    ReviewReason.LOAN_MAY_HAVE_ENDED: (
        "A check-out of this item was refused, and this system then ends any loan it was on.",
        "Look at the item in the library system, restore its loan if need be, and resolve.",
    ),
    ReviewReason.MAY_HAVE_IT: (
        "This patron may have the item already, and this system would then end the loan.",
        "Look in the library system. Resolve if they have it; retry only if they do not.",
    ),
    ReviewReason.EARLIER_DUE: (
        "The library has the loan, with an earlier due date than the patron was given.",
        "Change the due date in the library system, or tell the patron. Then resolve.",
    ),
    ReviewReason.POSSIBLE_FINE: (
        "The library has it, but got it late and may have charged an overdue fine.",
        "Waive any fine for the time after this really happened, and resolve.",
    ),
    ReviewReason.DOUBTFUL_TIME: (
        "The library has it, but the kiosk's clock was wrong and the true time is not known.",
        "Check the date in the library system, and resolve.",
    ),
    ReviewReason.OVERPAYMENT: (
        "The money was taken, but the account does not owe that much.",
        "Refund the patron and resolve, or retry to credit the account.",
    ),
    ReviewReason.PAYMENT_NOT_SHOWN: (
        "The library answered with success, but the account does not show the payment.",
        "Look at the account. Enter the payment there if it is missing, and resolve.",
    ),
    ReviewReason.PAYMENTS_OFF: (
        "The money was taken, but this station does not post payments.",
        "Enter the payment in the library system, and resolve.",
    ),
    ReviewReason.MONEY_NOT_TAKEN: (
        "The card was never charged for this payment.",
        "Take the money again, or remove any credit from the account. Then resolve.",
    ),
    ReviewReason.MONEY_NOT_POSTED: (
        "The card was charged, but the library does not have the payment.",
        "Retry to post it, or refund the card and resolve.",
    ),
    ReviewReason.CHARGE_LEFT_OPEN: (
        "For days the card terminal could not be told to finish this payment.",
        "See in the terminal's own records whether the card was charged, make the account agree, "
        "and resolve.",
    ),
    ReviewReason.AMOUNT_IN_DOUBT: (
        "An earlier release recorded this payment, and may have miscounted its decimals.",
        "The station will not send it. See from the receipt, the till or the card's records what "
        "was paid, make the account in the library system agree, refund any excess, and resolve.",
    ),
    ReviewReason.REPEATED_ROW: (
        "The imported file has this very row more than once.",
        "Retry if it really happened again; resolve if it is a copy.",
    ),
    ReviewReason.UNKNOWN_LIBRARY: (
        "It belongs to a library that is no longer in the config.",
        "Put that library back in the config and retry, or resolve.",
    ),
    ReviewReason.CAME_BACK: (
        "This station handed it over, and it has come back in an imported file.",
        "Retry if no other station will replay it; otherwise resolve.",
    ),
    ReviewReason.HANDING_OVER: (
        "A hand-over of this entry was interrupted.",
        "Resolve if the other station imported it; otherwise delete that file and retry.",
    ),
}
