"""Tells a card from an item, by what the library has confirmed. docs/barcodes.md has the rules."""

from dataclasses import replace

from kiosk.circulation.current_loan import look_up_item
from kiosk.circulation.model.answers import Ok, Refused
from kiosk.circulation.model.barcodes import Scan, ScanKind
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.records import Account
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.shapes import is_odd, is_product_code, shape_of, shared_length
from kiosk.circulation.ports.context import Context

CARD, ITEM, EITHER = ScanKind.CARD, ScanKind.ITEM, ScanKind.EITHER
_MAY_BE_A_CARD = frozenset({EITHER, ScanKind.ODD})
# A system that counts its cards and its items from 1 gives many numbers to both.
_LONGEST_SHARED_NUMBER = 6
# Neighbours from one roll of labels differ only in the last character of their leads.
_CLEAR_MARGIN = 2
# What most libraries' suppliers print. It stands in until one of the kind has been confirmed.
_USUAL_MASK, _USUAL_LEAD = "9" * 14, {CARD: "2", ITEM: "3"}


def learn_from_account(context: Context, card: str, account: Account) -> None:
    context.shapes.learn(CARD, [card])
    if not account.has_internal_item_ids:
        context.shapes.learn(ITEM, (loan.item for loan in account.loans or ()))


def learn_from_entry(context: Context, entry: Entry) -> None:
    # Some systems confirm the check-in of any barcode, so there only a title is proof.
    is_proof = entry.action in {Action.CHECKOUT, Action.RENEW} or entry.title
    if entry.item and entry.applied and is_proof:
        context.shapes.learn(ITEM, [entry.item])


def _is_known_card(context: Context, code: str) -> bool:
    known = context.cards.known(code)
    is_confirmed = known is not None and known.refusal is not Reason.UNKNOWN_PATRON
    return is_confirmed or context.cards.is_listed_as_blocked(code)


class Recogniser:
    """It reads the disk, and where that leaves doubt it asks the library."""

    def __init__(self, context: Context) -> None:
        self._context = context

    def recognise(self, scan: Scan, expected: ScanKind, may_look_up: bool = True) -> Scan:
        """`scan` is as the patterns read it. Where a card is expected, what could be one is one."""
        kind = self._by_record(scan) if scan.code else scan.kind
        is_guess = kind is None
        kind = kind or self._by_shape(scan)
        if expected is CARD and kind in _MAY_BE_A_CARD:
            kind = ITEM if scan.kind is ITEM else CARD
        elif is_guess and may_look_up and kind is not expected:
            kind = self._by_look_up(scan, kind, expected)
        is_like_card = kind is EITHER and (not is_guess or self._likeness(CARD, scan.code) > 0)
        return replace(scan, kind=kind, is_like_card=is_like_card)

    def is_surely_a_card(self, code: str) -> bool:
        return self._by_record(Scan(EITHER, code)) is CARD

    def _by_record(self, scan: Scan) -> ScanKind | None:
        """What the station's records and the config's patterns leave in no doubt."""
        code = scan.code
        is_item = self._context.catalogue.get(code) is not None
        if _is_known_card(self._context, code):
            is_shared = len(code) <= _LONGEST_SHARED_NUMBER and self._likeness(ITEM, code) >= 0
            return EITHER if is_item or (is_shared and scan.kind is not CARD) else CARD
        if scan.is_matched and scan.kind is not EITHER:
            return EITHER if is_item and scan.kind is CARD else scan.kind
        if is_item:
            return ITEM
        return scan.kind if scan.kind in {ScanKind.ISBN, ScanKind.UNREADABLE} else None

    def _by_shape(self, scan: Scan) -> ScanKind:
        code = scan.code
        card = self._likeness(CARD, code) if scan.kind is not ITEM else -1
        item = self._likeness(ITEM, code) if scan.kind is not CARD else -1
        if is_product_code(code) and not scan.is_matched and max(card, item) < _CLEAR_MARGIN:
            return ScanKind.PRODUCT
        if max(card, item) > 0:
            is_clear = min(card, item) <= 0 or abs(card - item) >= _CLEAR_MARGIN
            return (CARD if card > item else ITEM) if is_clear else EITHER
        if scan.kind is CARD or scan.is_matched:
            return scan.kind
        masks = self._context.shapes.masks(ITEM) or self._usual_item_masks()
        return ScanKind.ODD if masks and is_odd(shape_of(code).mask, masks) else scan.kind

    def _by_look_up(self, scan: Scan, guess: ScanKind, expected: ScanKind) -> ScanKind:
        connection = self._context.libraries.owner_of(scan.code)
        if not connection.online or (scan.kind is guess and guess is not EITHER):
            return guess
        match look_up_item(self._context, connection, scan.code):
            case Ok(status) if status.title or status.on_loan is not None:
                self._context.shapes.learn(ITEM, [scan.code])
                return ITEM
            case Refused(Reason.UNKNOWN_ITEM) if guess is ITEM:
                return CARD
            case Refused(Reason.UNKNOWN_ITEM) if guess is ScanKind.PRODUCT:
                return scan.kind if expected is CARD and scan.kind is not ITEM else guess
        # A library that is in reach will itself refuse what is no item.
        return scan.kind if connection.online and guess not in {CARD, ITEM} else guess

    def _usual_item_masks(self) -> set[str]:
        """A library with the usual cards has the usual items."""
        is_usual = any(
            lead[0] == _USUAL_LEAD[CARD] for lead in self._context.shapes.leads(CARD, _USUAL_MASK)
        )
        return {_USUAL_MASK} if is_usual else set()

    def _likeness(self, kind: ScanKind, code: str) -> int:
        """How many first characters it shares with one of that kind and mask; -1 with none."""
        mask, lead = shape_of(code)
        shapes = self._context.shapes
        if leads := shapes.leads(kind, mask):
            return max(shared_length(lead, each) for each in leads)
        is_usual = (mask, lead[0]) == (_USUAL_MASK, _USUAL_LEAD[kind])
        return 1 if is_usual and not shapes.masks(kind) else -1
