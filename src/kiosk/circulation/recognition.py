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
from kiosk.circulation.ports.connections import LookUp
from kiosk.circulation.ports.context import Context

CARD, ITEM, EITHER = ScanKind.CARD, ScanKind.ITEM, ScanKind.EITHER
_MAY_BE_A_CARD = frozenset({EITHER, ScanKind.ODD})
# A system that counts its cards and its items from 1 gives many numbers to both.
_LONGEST_SHARED_NUMBER = 6
# Longer numbers begin with a mark of their kind.
_LONGEST_PLAIN_NUMBER = 10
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
        found = scan if scan.is_misread else self._judge(scan, expected, may_look_up)
        is_loose_item = found.kind is ITEM and scan.kind is EITHER
        if is_loose_item and may_look_up and self._is_also_a_card(scan.code):
            return replace(scan, kind=CARD if expected is CARD else EITHER, is_like_card=True)
        return found

    def is_surely_a_card(self, code: str) -> bool:
        return self._by_record(Scan(EITHER, code)) is CARD

    def _judge(self, scan: Scan, expected: ScanKind, may_look_up: bool) -> Scan:
        if kind := self._by_record(scan):
            kind = CARD if kind is EITHER and expected is CARD else kind
            return replace(scan, kind=kind, is_like_card=kind is EITHER, is_familiar=True)
        if scan.kind is ScanKind.UNREADABLE:
            guess = ScanKind.PRODUCT if is_product_code(scan.code) else scan.kind
            is_item = may_look_up and self._library_has_item(scan.code)
            return replace(scan, kind=ITEM if is_item else guess)
        card = self._likeness(CARD, scan.code) if scan.kind is not ITEM else -1
        item = self._likeness(ITEM, scan.code) if scan.kind is not CARD else -1
        kind = self._by_shape(scan, card, item)
        if expected is CARD and kind in _MAY_BE_A_CARD:
            kind = ITEM if scan.kind is ITEM else CARD
        elif may_look_up and not (kind is expected and max(card, item) > 0):
            kind = self._by_look_up(scan, kind, expected)
        return replace(scan, kind=kind, is_like_card=card > 0, is_familiar=max(card, item) > 0)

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
        return scan.kind if scan.kind is ScanKind.ISBN else None

    def _by_shape(self, scan: Scan, card: int, item: int) -> ScanKind:
        """`card` and `item` are its likeness to each."""
        if is_product_code(scan.code) and not scan.is_matched and max(card, item) < _CLEAR_MARGIN:
            # Cards of that length may pass a shop's check too.
            return ScanKind.PRODUCT if card < 0 else ScanKind.ODD
        if max(card, item) > 0:
            is_clear = min(card, item) <= 0 or abs(card - item) >= _CLEAR_MARGIN
            return (CARD if card > item else ITEM) if is_clear else EITHER
        if scan.kind is CARD or scan.is_matched:
            return scan.kind
        masks = self._context.shapes.masks(ITEM) or self._usual_item_masks()
        return ScanKind.ODD if masks and is_odd(shape_of(scan.code).mask, masks) else scan.kind

    def _by_look_up(self, scan: Scan, guess: ScanKind, expected: ScanKind) -> ScanKind:
        if scan.kind is guess and expected is CARD:
            return guess
        match self._library_has_item(scan.code):
            case True:
                return ITEM
            case False if expected is CARD:
                return guess if scan.kind is ITEM else CARD
            case False:
                # A pattern may have been written without the library's older cards in mind.
                return guess if guess in {CARD, ScanKind.PRODUCT} else EITHER
        # A library that is in reach will itself refuse what is no item.
        is_online = self._context.libraries.owner_of(scan.code).online
        return scan.kind if is_online and guess not in {CARD, ITEM} else guess

    def _library_has_item(self, code: str) -> bool | None:
        connection = self._context.libraries.owner_of(code)
        match look_up_item(self._context, connection, code) if connection.online else None:
            case Ok(status) if status.title or status.on_loan is not None:
                self._context.shapes.learn(ITEM, [code])
                return True
            case Refused(Reason.UNKNOWN_ITEM):
                return False
        return None

    def _is_also_a_card(self, code: str) -> bool:
        connection = self._context.libraries.of_card(code)
        can_ask = connection.online and connection.abilities.look_up_without_pin
        is_new = len(code) <= _LONGEST_PLAIN_NUMBER and not self._context.catalogue.get(code)
        if not (can_ask and code.isdigit() and (is_new or len(code) <= _LONGEST_SHARED_NUMBER)):
            return False
        return isinstance(connection.ask(LookUp.PATRON, lambda it: it.find_patron(code)), Ok)

    def _usual_item_masks(self) -> set[str]:
        """A library with the usual cards has the usual items."""
        leads = self._context.shapes.leads(CARD, _USUAL_MASK)
        is_usual = any(lead[0] == _USUAL_LEAD[CARD] for lead in leads)
        return {_USUAL_MASK} if is_usual else set()

    def _likeness(self, kind: ScanKind, code: str) -> int:
        """How many first characters it shares with one of that kind and mask; -1 with none."""
        mask, lead = shape_of(code)
        shapes = self._context.shapes
        if leads := shapes.leads(kind, mask):
            return max(shared_length(lead, each) for each in leads)
        is_usual = (mask, lead[0]) == (_USUAL_MASK, _USUAL_LEAD[kind])
        return 1 if is_usual and not shapes.masks(kind) else -1
