"""Finds the reason for a refusal in a library system's own English."""

import re
from collections.abc import Iterable

from kiosk.circulation.model.refusals import Reason

_NOT_A_LETTER = re.compile(r"[\W_]+")
_PATRON = "(user|patron|borrower|card|account)"
_LENT = "(checkedout|onloan|loaned|issued|charged)"
_NOT_FOUND = "(is|was)?(notfound|unknown|doesnotexist)"
# Searched in folded text; the first that matches wins.
_PHRASES = [
    (re.compile(pattern), reason)
    for pattern, reason in (
        (rf"not{_LENT}(to|by)(this|the|you)", Reason.NOT_ELIGIBLE),
        (rf"(already|itemis){_LENT}(to|by)(you|(this|thesame){_PATRON})", Reason.ALREADY_YOURS),
        (rf"already{_LENT}|{_LENT}(already|(to|by)(an)?other)", Reason.ALREADY_ON_LOAN),
        # Only as the last words: "the item is on loan and cannot be renewed" is another cause.
        (rf"itemis(currently|still)?{_LENT}($|\|)", Reason.ALREADY_ON_LOAN),
        (rf"item(is)?not(currently)?{_LENT}", Reason.NOT_ON_LOAN),
        (
            r"pincheckfailed|authenticationfailed|(invalid|wrong|incorrect)(pin|password)",
            Reason.WRONG_CARD_OR_PIN,
        ),
        (rf"unk(n)?own{_PATRON}|{_PATRON}{_NOT_FOUND}|nosuch{_PATRON}", Reason.UNKNOWN_PATRON),
        (rf"unk(n)?ownitem|item{_NOT_FOUND}|nosuchitem|noitemwithbarcode", Reason.UNKNOWN_ITEM),
        (rf"({_PATRON}|privileges?)(is|has|have)?expired|expired{_PATRON}", Reason.CARD_EXPIRED),
        (
            rf"{_PATRON}(is)?(markedas)?(blocked|(de)?barred|suspended|restricted|inactive)",
            Reason.PATRON_BLOCKED,
        ),
        (r"too(soon|early)", Reason.TOO_EARLY_TO_RENEW),
        (r"(maximum(numberof)?|toomany)renewals|renewallimit", Reason.TOO_MANY_RENEWALS),
        (
            r"(maximum(numberof)?|toomany)(checkouts|loans)|(loan|checkout)limit",
            Reason.TOO_MANY_LOANS,
        ),
        (r"outstandingrequests", Reason.WANTED_BY_OTHERS),
        (r"notforloan|notloanable|doesnotcirculate|noncirculating", Reason.NOT_FOR_LOAN),
        (r"morethan(is)?owed|exceeds(the)?(balance|amountowed)|overpayment", Reason.MORE_THAN_OWED),
        # Evergreen and Koha say these whether the card or the item is at fault.
        (r"permissiondenied|unkn?ownreasons", Reason.NOT_ELIGIBLE),
    )
]
_WAS_LOST = re.compile(
    r"(item|copy)(was|is|hadbeen|hasbeen)?(previously)?(marked|declared|reported)?(as)?"
    r"(lost|missing|claim(ed|s)returned)(?!card|patron|part|piece|barcode|tag)|^(lost|missing)(item|copy)|nowfound"
)
_DEBT = re.compile(r"\b(fines?|fees?|debts?|owes|owed)\b", re.IGNORECASE)


def fold(text: str | None) -> str:
    """The text without case, spaces or punctuation, in which vendors differ."""
    return _NOT_A_LETTER.sub("", (text or "").casefold())


def says_item_was_lost(texts: Iterable[str | None]) -> bool:
    """For what is said of a check-in, which may also speak of a lost card or name a title."""
    return any(_WAS_LOST.search(fold(text)) for text in texts)


def names_debt(text: str) -> bool:
    """For what is said of a blocked card."""
    return bool(_DEBT.search(text))


def reason_in(texts: Iterable[str | None]) -> Reason | None:
    words = "|".join(map(fold, texts))
    return next((reason for pattern, reason in _PHRASES if pattern.search(words)), None)
