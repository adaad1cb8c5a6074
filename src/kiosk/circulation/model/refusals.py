"""Why something was refused, and the sentence that tells the patron what to do about it."""

from enum import StrEnum, auto


class Reason(StrEnum):
    """Stored in the journal by value: add members, never rename them."""

    WRONG_CARD_OR_PIN = auto()
    UNKNOWN_PATRON = auto()
    PATRON_BLOCKED = auto()
    CARD_EXPIRED = auto()
    CARD_LOCKED = auto()
    NOT_ELIGIBLE = auto()
    TOO_MANY_LOANS = auto()
    BAD_BARCODE = auto()
    PUBLISHERS_BARCODE = auto()
    NOT_AN_ITEM = auto()
    UNKNOWN_ITEM = auto()
    NOT_FOR_LOAN = auto()
    ITEM_UNAVAILABLE = auto()
    ALREADY_ON_LOAN = auto()
    ALREADY_YOURS = auto()
    NOT_ON_LOAN = auto()
    NOT_RENEWABLE = auto()
    TOO_MANY_RENEWALS = auto()
    TOO_EARLY_TO_RENEW = auto()
    WANTED_BY_OTHERS = auto()
    NEEDS_AGREEMENT = auto()
    DUPLICATE_HOLD = auto()
    UNKNOWN_HOLD = auto()
    HOLD_ALREADY_HANDLED = auto()
    DUPLICATE_PAYMENT = auto()
    PAYMENT_NOT_ACCEPTED = auto()
    MORE_THAN_OWED = auto()
    TRY_LATER = auto()
    UNSUPPORTED = auto()
    OFFLINE = auto()
    OFFLINE_SIGN_IN = auto()
    OFFLINE_LIMIT = auto()
    SECURITY_FAILED = auto()
    OUT_OF_SERVICE = auto()
    INVALID_DATE = auto()
    TOO_LARGE = auto()
    OTHER = auto()

    @property
    def sentence(self) -> str:
        return _SENTENCES[self]


_SENTENCES = {
    Reason.WRONG_CARD_OR_PIN: "That card or PIN is not right. Try again, or ask at the desk.",
    Reason.UNKNOWN_PATRON: "The library does not know this card. Please ask at the desk.",
    Reason.PATRON_BLOCKED: "There is a block on this card. Please ask at the desk.",
    Reason.CARD_EXPIRED: "This card has expired. Please renew it at the desk.",
    Reason.CARD_LOCKED: "Too many wrong tries. Wait a while, or ask at the desk.",
    Reason.NOT_ELIGIBLE: "This card cannot be used for this item. Please ask at the desk.",
    Reason.TOO_MANY_LOANS: "You have as many loans as you may. Return something first.",
    Reason.BAD_BARCODE: "That barcode could not be read. Please scan it again.",
    Reason.PUBLISHERS_BARCODE: (
        "That is the publisher's barcode. Scan the one on the library's label."
    ),
    Reason.NOT_AN_ITEM: "That does not look like an item. Scan it again, or take it to the desk.",
    Reason.UNKNOWN_ITEM: "The library does not know this item. Please take it to the desk.",
    Reason.NOT_FOR_LOAN: "This item is for use in the library. Please leave it here.",
    Reason.ITEM_UNAVAILABLE: "This item cannot be lent now. Please take it to the desk.",
    Reason.ALREADY_ON_LOAN: "This item is still on loan. Please take it to the desk.",
    Reason.ALREADY_YOURS: "You already have this item. You can renew it instead.",
    Reason.NOT_ON_LOAN: "This item was not on loan. You can leave it here.",
    Reason.NOT_RENEWABLE: "This item cannot be renewed. Please return it by its due date.",
    Reason.TOO_MANY_RENEWALS: "This item has no renewals left. Please return it by its due date.",
    Reason.TOO_EARLY_TO_RENEW: "It is too early to renew this item. Try nearer its due date.",
    Reason.WANTED_BY_OTHERS: "Someone is waiting for this item. Please return it by its due date.",
    Reason.NEEDS_AGREEMENT: "This item has a fee or a condition. Agree to it to go on.",
    Reason.DUPLICATE_HOLD: "You already have a hold on this item. Find it in your account.",
    Reason.UNKNOWN_HOLD: "The library cannot find this hold. Please ask at the desk.",
    Reason.HOLD_ALREADY_HANDLED: "This hold can no longer be changed here. Please ask at the desk.",
    Reason.DUPLICATE_PAYMENT: "The library already has this payment. Do not pay it again.",
    Reason.PAYMENT_NOT_ACCEPTED: "The library did not accept this payment. Please pay at the desk.",
    Reason.MORE_THAN_OWED: "That is more than is owed. Please choose a smaller amount.",
    Reason.TRY_LATER: "The library system is busy. Please try again in a moment.",
    Reason.UNSUPPORTED: "This cannot be done here. Please ask at the desk.",
    Reason.OFFLINE: "This cannot be done while the station is offline. Please ask at the desk.",
    Reason.OFFLINE_SIGN_IN: (
        "We could not sign you in while offline. Check your card and PIN, or ask at the desk."
    ),
    Reason.OFFLINE_LIMIT: "That is all we can lend while offline. Please take this to the desk.",
    Reason.SECURITY_FAILED: "The security tag could not be released. Please take this to the desk.",
    Reason.OUT_OF_SERVICE: "This station is out of service. Please go to the desk.",
    Reason.INVALID_DATE: "That did not work. Please ask at the desk.",
    Reason.TOO_LARGE: "This cannot be done here. Please ask at the desk.",
    Reason.OTHER: "That did not work. Please ask at the desk.",
}
