"""Who may start a visit, online and offline."""

from datetime import timedelta

from kiosk.circulation.balances import left_to_pay
from kiosk.circulation.card_locks import UNCHECKED, CardLocks
from kiosk.circulation.model.answers import (
    Failure,
    NotApplied,
    Obstacle,
    Ok,
    Refused,
    is_misunderstanding,
)
from kiosk.circulation.model.barcodes import ScanKind
from kiosk.circulation.model.events import is_barcode
from kiosk.circulation.model.policy import OfflineCards
from kiosk.circulation.model.records import Account, PatronId, Privilege
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.visits import Visit
from kiosk.circulation.ports.connections import Connection, LookUp
from kiosk.circulation.ports.context import Context
from kiosk.circulation.ports.patron_cards import KnownCard
from kiosk.circulation.recognition import learn_from_account

_MAX_PIN_LENGTH = 128
# Only these count towards a lock. They look alike, so a stranger cannot tell which cards exist.
_WRONG = frozenset({Reason.WRONG_CARD_OR_PIN, Reason.UNKNOWN_PATRON})
_BARRED = frozenset({Reason.PATRON_BLOCKED, Reason.CARD_EXPIRED})
_TOLD_AS_THEY_ARE = frozenset({Reason.TRY_LATER, Reason.UNSUPPORTED, Reason.TOO_LARGE})


class SignIn:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._cards = context.cards
        self._policy = context.policy
        self.locks = CardLocks(context)

    def as_patron(self, card: str, pin: str) -> Visit | Reason:
        connection = self._context.libraries.of_card(card)
        if not connection.abilities.check_pins:
            pin = ""
        elif not _could_be_pin(pin):
            return Reason.WRONG_CARD_OR_PIN
        if not is_barcode(card):
            return Reason.WRONG_CARD_OR_PIN
        if self.locks.is_locked(card):
            return Reason.CARD_LOCKED
        is_online = connection.online
        outcome = self._online(connection, card, pin) if is_online else connection.last_failure
        if isinstance(outcome, Visit | Reason):
            return outcome
        return self._offline(connection, card, pin, _is_set_up_fault(outcome))

    def as_staff(self, card: str, staff: str) -> Visit | Reason:
        """Staff vouch for any card that is not blocked."""
        if not is_barcode(card):
            return Reason.BAD_BARCODE
        connection = self._context.libraries.of_card(card)
        visit = Visit(card, connection.identity.key, staff=staff)
        can_look_up = connection.abilities.look_up_without_pin
        if connection.online and can_look_up:
            match connection.ask(LookUp.PATRON, lambda library: library.find_patron(card)):
                case Ok(found):
                    account = connection.identity.issued(found)
                    self._cards.note_account(card, account, self._context.time.now())
                    return self._with_account(visit, account)
                case Refused(Reason.UNSUPPORTED):
                    can_look_up = False
                case Refused(reason):
                    if reason in _BARRED:
                        self._note_block(card)
                    elif reason is Reason.UNKNOWN_PATRON and self._cards.known(card):
                        self._cards.note_refusal(card, reason, self._context.time.now())
                    return reason
        self._from_memory(visit, self._cards.known(card))
        if not can_look_up:
            visit.patron = visit.patron or PatronId(card, origin=connection.identity.origin)
        return visit

    def refresh(self, visit: Visit) -> bool:
        """Reads the account again, and says whether the library gave it."""
        connection, patron = self._context.libraries[visit.library], visit.patron
        if patron and connection.online and connection.abilities.look_up_without_pin:
            answer = connection.ask(LookUp.ACCOUNT, lambda library: library.read_account(patron))
            if isinstance(answer, Ok):
                account = connection.identity.issued(answer.value)
                self._cards.note_account(visit.card, account, self._context.time.now())
                self._with_account(visit, account)
                return True
        self._recall_owed(visit, self._cards.known(visit.card))
        return False

    def _online(self, connection: Connection, card: str, pin: str) -> Visit | Reason | Failure:
        if pin:
            answer = connection.ask(LookUp.SIGN_IN, lambda library: library.sign_in(card, pin))
        else:
            answer = connection.ask(LookUp.PATRON, lambda library: library.find_patron(card))
        match answer:
            case Ok(found):
                account = connection.identity.issued(found)
                self._cards.note_sign_in(card, account, pin, self._context.time.now())
                self.locks.lift(card)
                return self._with_account(Visit(card, connection.identity.key), account)
            case Refused(reason) if reason in _BARRED:
                self._note_block(card)
                return reason
            case Refused(reason) if reason in _WRONG:
                # The PIN was changed or the card withdrawn: it must not open the card offline.
                if self._cards.pin_matches(card, pin):
                    self._cards.forget_pin(card)
                self.locks.count_wrong_try(card)
                return Reason.WRONG_CARD_OR_PIN
            case Refused(reason):
                return reason if reason in _TOLD_AS_THEY_ARE else Reason.OTHER
        return answer

    def _offline(
        self, connection: Connection, card: str, pin: str, is_set_up_fault: bool
    ) -> Visit | Reason:
        if self._policy.cards is OfflineCards.NONE:
            return Reason.OFFLINE
        if self.locks.is_locked(UNCHECKED + card):
            return Reason.CARD_LOCKED
        known = self._cards.known(card)
        oldest = self._context.time.now() - timedelta(days=self._policy.known_days)
        has_pin = known is not None and (known.signed_in_at or oldest) > oldest
        matches = self._cards.pin_matches(card, pin)
        if not (matches if has_pin else self._policy.cards is OfflineCards.ANY):
            if has_pin:
                self.locks.count_wrong_try(card)
            elif not is_set_up_fault:
                self.locks.count_wrong_try(UNCHECKED + card)
            return Reason.OFFLINE_SIGN_IN
        if self._cards.is_listed_as_blocked(card):
            return Reason.PATRON_BLOCKED
        visit = Visit(card, connection.identity.key, unverified=not has_pin)
        self._from_memory(visit, known)
        if has_pin:
            self.locks.reset(card)
            self._context.shapes.learn(ScanKind.CARD, [card])
        return visit

    def _note_block(self, card: str) -> None:
        known = self._cards.known(card)
        account = Account(
            known.patron if known else PatronId(card), blocked_from=frozenset(Privilege)
        )
        self._cards.note_account(card, account, self._context.time.now())

    def _with_account(self, visit: Visit, account: Account) -> Visit:
        now = self._context.time.now()
        learn_from_account(self._context, visit.card, account)
        visit.account, visit.account_read_at = account, now
        visit.patron = visit.patron or account.patron
        visit.blocked_from = account.blocked_from
        visit.expired = account.expires is not None and account.expires < now
        visit.owed = account.owed and left_to_pay(self._context, visit.card, account.owed, account)
        return visit

    def _from_memory(self, visit: Visit, known: KnownCard | None) -> None:
        if known:
            # An unverified visit gets no id, so nothing of it is sent as if it had been checked.
            is_checked = not visit.unverified and self._is_current(visit, known.patron)
            visit.patron = known.patron if is_checked else None
            visit.blocked_from = known.blocked_from
            visit.expired = known.expires is not None and known.expires < self._context.time.now()
            self._recall_owed(visit, known)
        if self._cards.is_listed_as_blocked(visit.card):
            visit.blocked_from = frozenset(Privilege)

    def _is_current(self, visit: Visit, patron: PatronId) -> bool:
        connection = self._context.libraries[visit.library]
        # Earlier releases did not record where an id came from, and some cannot be had again.
        is_all_we_have = patron.origin is None and not connection.abilities.look_up_without_pin
        return patron.origin == connection.identity.origin or is_all_we_have

    def _recall_owed(self, visit: Visit, known: KnownCard | None) -> None:
        if known and known.owed and not visit.unverified:
            visit.owed = left_to_pay(self._context, visit.card, known.owed, None)


def _is_set_up_fault(failure: Failure | None) -> bool:
    is_turned_away = isinstance(failure, NotApplied) and failure.obstacle is not Obstacle.OUTAGE
    return is_turned_away or is_misunderstanding(failure)


def _could_be_pin(pin: str) -> bool:
    # Some systems skip the check altogether for an empty PIN or a lone zero.
    return pin.strip() not in {"", "0"} and len(pin) <= _MAX_PIN_LENGTH and pin.isprintable()
