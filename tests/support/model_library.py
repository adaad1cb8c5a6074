"""A library behind the `Library` port, with no XML and no socket, whose connection can fail."""

from dataclasses import dataclass, field
from datetime import datetime, timedelta

from kiosk.circulation.model.answers import NotApplied, Obstacle, Ok, Refused, Unknown
from kiosk.circulation.model.money import Money
from kiosk.circulation.model.records import (
    Account,
    CheckedIn,
    Grant,
    ItemStatus,
    Loan,
    PatronId,
    Privilege,
)
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.ports.library import When

PIN = "4711"
FINE_MINOR = 37
LOST_REQUEST, LOST_REPLY, LATE, BUSY = "lost request", "lost reply", "applied late", "busy"
OUTAGE = NotApplied(Obstacle.OUTAGE, "no connection")


@dataclass
class Traits:
    """How much this library shows, and how much of the standard it keeps."""

    backdates: bool = True
    takes_due_date: bool = True
    looks_up: bool = True
    shows_loan_date: bool = True
    shows_borrower: bool = True
    shows_due_date: bool = True
    shows_references: bool = True
    refuses_duplicates: bool = True
    tells_time: bool = True
    stores_payments: bool = True
    loan_days: int = 21


@dataclass
class ModelLoan:
    card: str
    dated: datetime
    due: datetime
    renewals: int = 0


@dataclass
class Change:
    action: str
    subject: str
    when: When
    # What the watcher attached when the request arrived.
    tag: object = None
    ended: ModelLoan | None = None
    fined: bool = False


@dataclass
class ModelLibrary:
    clock: object
    traits: Traits = field(default_factory=Traits)

    def __post_init__(self):
        self.loans = {}
        self.owed = {}
        self.currency = "USD"
        self.references = {}
        self.blocked = set()
        self.expires = {}
        self.pins = {}
        self.changes = []
        self.calls = []
        # An answer that every call gets in place of the library's, such as an outage.
        self.obstacle = None
        # Call name -> what the next such calls meet: a fault's name, or an answer.
        self.script = {}
        self.choose_fault = lambda name: None
        self.on_request = lambda action, subject: None
        self.on_applied = lambda change: None
        self.step = lambda: None
        self._late = []

    def now(self):
        return self.clock.true_time()

    def lend(self, card, item, at=None, due=None):
        at = at or self.now()
        self.loans[item] = ModelLoan(card, at, due or at + timedelta(days=self.traits.loan_days))
        return self.loans[item]

    def borrower(self, item):
        return self.loans[item].card if item in self.loans else None

    def applied(self, action):
        return [change for change in self.changes if change.action == action]

    def finish_late_requests(self, within_seconds=0):
        """Applies those that the server finishes before the clock has moved on by that much."""
        deadline = self.clock.true_seconds + within_seconds
        while self._late and self._late[0][0] <= deadline:
            self._late.pop(0)[1]()

    def probe(self):
        return self._call("probe", lambda: None)

    def sign_in(self, card, pin):
        right, refusal = pin == self.pins.get(card, PIN), Refused(Reason.WRONG_CARD_OR_PIN)
        return self._call("sign_in", lambda: self._account(card) if right else refusal)

    def find_patron(self, card):
        return self._call("find_patron", lambda: self._account(card))

    def read_account(self, patron):
        return self._call("read_account", lambda: self._account(_card(patron)))

    def find_item(self, item):
        return self._call("find_item", lambda: self._status(item.barcode))

    def check_out(self, request):
        item = request.item.barcode
        return self._change("checkout", item, request.when, lambda c: self._lend(request, c))

    def renew(self, request):
        item = request.item.barcode
        return self._change("renew", item, request.when, lambda c: self._renew(request, c))

    def check_in(self, item, when):
        return self._change("checkin", item.barcode, when, self._take_back)

    def undo_check_out(self, patron, item):
        return self._change("undo", item.barcode, When(self.now()), self._take_back)

    def pay(self, request):
        card = _card(request.patron)
        return self._change("pay", card, request.when, lambda c: self._credit(request, card))

    def close(self):
        """There is no socket."""

    def _change(self, action, subject, when, apply):
        change = Change(action, subject, when)

        def run():
            result = apply(change)
            if not isinstance(result, Refused):
                self.changes.append(change)
                self.on_applied(change)
            return result

        self.step()
        change.tag = self.on_request(action, subject)
        answer = self._call(action, run)
        self.step()
        return answer

    def _call(self, name, run):
        self.calls.append(name)
        if self.obstacle:
            return self.obstacle
        fault = self.script[name].pop(0) if self.script.get(name) else self.choose_fault(name)
        if fault == LATE:
            self._late.append((self.clock.true_seconds + 45, run))
        elif fault == LOST_REPLY:
            run()
        if fault in {LATE, LOST_REPLY, LOST_REQUEST}:
            return Unknown(fault)
        if fault:
            return Refused(Reason.TRY_LATER) if fault == BUSY else fault
        result = run()
        server_time = self.now().replace(microsecond=0) if self.traits.tells_time else None
        if isinstance(result, Refused):
            return Refused(result.reason, result.detail, server_time=server_time)
        return Ok(result, server_time)

    def _effective(self, when):
        return when.at if when.mandated and self.traits.backdates else self.now()

    def _account(self, card):
        if card not in self.owed:
            return Refused(Reason.UNKNOWN_PATRON)
        shown = {}
        if self.traits.looks_up:
            own = ((item, loan) for item, loan in self.loans.items() if loan.card == card)
            shown["loans"] = tuple(Loan(item, None, loan.due, loan.renewals) for item, loan in own)
            shown["owed"] = Money(self.owed[card], self.currency)
            if self.traits.shows_references:
                shown["references"] = frozenset(self.references.get(card, ()))
        blocked = frozenset(Privilege if card in self.blocked else ())
        return Account(
            PatronId(f"id-{card}"), blocked_from=blocked, expires=self.expires.get(card), **shown
        )

    def _status(self, item):
        if not self.traits.looks_up:
            return Refused(Reason.UNSUPPORTED)
        if (loan := self.loans.get(item)) is None:
            return ItemStatus(f"Title of {item}", on_loan=False)
        borrower = f"id-{loan.card}" if self.traits.shows_borrower else None
        dated = loan.dated if self.traits.shows_loan_date else None
        due = loan.due if self.traits.shows_due_date else None
        return ItemStatus(f"Title of {item}", True, borrower, dated, due, loan.renewals)

    def _lend(self, request, change):
        card, item = _card(request.patron), change.subject
        forced = request.when.mandated and self.traits.backdates
        if card not in self.owed:
            return Refused(Reason.UNKNOWN_PATRON)
        if not forced and (card in self.blocked or item in self.loans):
            blocked = card in self.blocked
            return Refused(Reason.PATRON_BLOCKED if blocked else Reason.ALREADY_ON_LOAN, "No")
        change.ended = self.loans.get(item)
        due = request.due if self.traits.takes_due_date else None
        return Grant(self.lend(card, item, self._effective(request.when), due).due)

    def _renew(self, request, change):
        loan = self.loans.get(change.subject)
        if loan is None or loan.card != _card(request.patron):
            return Refused(Reason.NOT_ON_LOAN)
        loan.due += timedelta(days=self.traits.loan_days)
        loan.renewals += 1
        return Grant(loan.due)

    def _take_back(self, change):
        if (loan := self.loans.pop(change.subject, None)) is None:
            return Refused(Reason.NOT_ON_LOAN)
        change.ended, change.fined = loan, self._effective(change.when) > loan.due
        self.owed[loan.card] += FINE_MINOR * change.fined
        return CheckedIn()

    def _credit(self, request, card):
        seen = self.references.setdefault(card, [])
        if request.reference in seen and self.traits.refuses_duplicates:
            return Refused(Reason.DUPLICATE_PAYMENT)
        if self.traits.stores_payments:
            seen.append(request.reference)
            self.owed[card] -= request.amount.minor
        return None


def _card(patron):
    return patron.value.removeprefix("id-")
