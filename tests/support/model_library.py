"""A library behind the `Library` port, with no XML and no socket, whose connection can fail."""

from dataclasses import dataclass, field, replace
from datetime import datetime, time, timedelta
from typing import Literal
from zoneinfo import ZoneInfo

from kiosk.circulation.model.answers import NotApplied, Obstacle, Ok, Refused, Unknown, unusable
from kiosk.circulation.model.money import Money
from kiosk.circulation.model.records import (
    Account,
    Agency,
    CheckedIn,
    Grant,
    ItemStatus,
    Loan,
    PatronId,
    Privilege,
    Route,
)
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.ports.library import When

PIN = "4711"
FINE_MINOR = 37
RENT_MINOR = 150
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
    # None follows `looks_up`.
    shows_account: bool | None = None
    # Its loan list has barcodes alone, and its items no count of renewals.
    is_terse: bool = False
    is_lookup_broken: bool = False
    # With a zone, loans are due at the end of a day there.
    zone: ZoneInfo | None = None
    # Where it does not back-date everything.
    backdates_loans: bool = False
    backdates_returns: bool = False
    # Its answer to the return of an item that is not on loan.
    no_loan: Literal["refusal", "marked success", "success"] = "refusal"
    names_work: bool = True
    repeat_renews: bool = False
    renews_from_today: bool = False
    fails_after_renewing: bool = False
    takes_overpayment: bool = True
    shows_credit: bool = True
    fines_returns: bool = True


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
    card: str | None = None
    # The loan that it made or renewed, and the due date that a renewal replaced.
    loan: ModelLoan | None = None
    old_due: datetime | None = None
    # What staff should hear of, such as "hold".
    work: str | None = None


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
        # By item: its own loan period, and one of "hold", "lost", "reference" and "rental".
        self.periods = {}
        self.marks = {}
        # Items whose open loan is answered with "not on loan".
        self.foreign = set()
        # By card, where it is not the card with a prefix.
        self.ids = {}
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
        self.loans[item] = ModelLoan(card, at, due or self.due_from(at, item))
        return self.loans[item]

    def due_from(self, start, item):
        period, zone = (
            timedelta(days=self.periods.get(item, self.traits.loan_days)),
            self.traits.zone,
        )
        if zone is None:
            return start + period
        return datetime.combine(start.astimezone(zone).date() + period, time(23, 59), zone)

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
        return self._call("read_account", lambda: self._account(self._card(patron)))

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
        card = self._card(request.patron)
        return self._change("pay", card, request.when, lambda c: self._credit(request, c))

    def describe_agency(self):
        return Ok(Agency())

    def report_shipped(self, item, shipped_at, reference):
        return self._call("ship", lambda: None)

    def close(self):
        """There is no socket."""

    def _change(self, action, subject, when, apply):
        change = Change(action, subject, when)

        def run():
            result = apply(change)
            if not (isinstance(result, Refused) or (action == "checkin" and not change.ended)):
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
        return result if isinstance(result, Unknown) else Ok(result, server_time)

    def _effective(self, when, also=False):
        return when.at if when.mandated and (self.traits.backdates or also) else self.now()

    def _id(self, card):
        return self.ids.get(card, f"id-{card}")

    def _card(self, patron):
        return next((c for c in self.owed if self._id(c) == patron.value), patron.value)

    def _account(self, card):
        if card not in self.owed:
            return Refused(Reason.UNKNOWN_PATRON)
        shown, traits = {}, self.traits
        if traits.looks_up if traits.shows_account is None else traits.shows_account:
            shown["loans"] = tuple(
                Loan(item) if traits.is_terse else Loan(item, None, loan.due, loan.renewals)
                for item, loan in self.loans.items()
                if loan.card == card
            )
            owed = self.owed[card]
            shown["owed"] = Money(owed if traits.shows_credit else max(0, owed), self.currency)
            if traits.shows_references:
                shown["references"] = frozenset(self.references.get(card, ()))
        blocked = frozenset(Privilege if card in self.blocked else ())
        return Account(
            PatronId(self._id(card)), blocked_from=blocked, expires=self.expires.get(card), **shown
        )

    def _status(self, item):
        traits, mark = self.traits, self.marks.get(item)
        if traits.is_lookup_broken:
            return unusable("It works!")
        if not traits.looks_up:
            return Refused(Reason.UNSUPPORTED)
        status = ItemStatus(
            f"Title of {item}",
            on_loan=item in self.loans,
            is_lost=mark == "lost",
            is_not_for_loan=mark == "reference" and traits.names_work,
            route=Route.HOLD
            if mark == "on the hold shelf" and traits.names_work
            else Route.UNKNOWN,
        )
        if (loan := self.loans.get(item)) is None:
            return status
        return replace(
            status,
            borrower=self._id(loan.card) if traits.shows_borrower else None,
            loaned_at=loan.dated if traits.shows_loan_date else None,
            due=loan.due if traits.shows_due_date else None,
            renewals=None if traits.is_terse else loan.renewals,
        )

    def _lend(self, request, change):
        card, item, traits = self._card(request.patron), change.subject, self.traits
        forced, mark = request.when.mandated and traits.backdates, self.marks.get(item)
        if card not in self.owed:
            return Refused(Reason.UNKNOWN_PATRON)
        if traits.repeat_renews and self.borrower(item) == card:
            return self._renew(request, change)
        if not forced and (card in self.blocked or item in self.loans):
            blocked = card in self.blocked
            return Refused(Reason.PATRON_BLOCKED if blocked else Reason.ALREADY_ON_LOAN, "No")
        if mark == "reference" and not forced:
            return Refused(Reason.NOT_FOR_LOAN, "No")
        change.ended, change.card = self.loans.get(item), card
        due = request.due if traits.takes_due_date else None
        change.loan = self.lend(
            card, item, self._effective(request.when, traits.backdates_loans), due
        )
        change.work = mark if mark in {"reference", "rental"} else None
        if mark == "on the hold shelf":
            del self.marks[item]
        self.owed[card] += RENT_MINOR * (mark == "rental")
        fee = Money(RENT_MINOR, self.currency) if mark == "rental" and traits.names_work else None
        return Grant(change.loan.due, fee=fee)

    def _renew(self, request, change):
        loan, traits = self.loans.get(change.subject), self.traits
        if loan is None or loan.card != self._card(request.patron):
            return Refused(Reason.NOT_ON_LOAN)
        change.card, change.loan, change.old_due = loan.card, loan, loan.due
        loan.due = self.due_from(
            self.now() if traits.renews_from_today else loan.due, change.subject
        )
        loan.renewals += 1
        return unusable("HTTP 500") if traits.fails_after_renewing else Grant(loan.due)

    def _take_back(self, change):
        item, traits = change.subject, self.traits
        if item in self.foreign or (loan := self.loans.pop(item, None)) is None:
            if traits.no_loan == "refusal":
                return Refused(Reason.NOT_ON_LOAN)
            return CheckedIn(was_not_on_loan=traits.no_loan == "marked success")
        change.ended = loan
        is_late = self._effective(change.when, traits.backdates_returns) > loan.due
        change.fined = is_late and traits.fines_returns
        self.owed[loan.card] += FINE_MINOR * change.fined
        if self.marks.get(item) in {"hold", "lost"}:
            change.work = self.marks.pop(item)
        if change.work == "hold":
            self.marks[item] = "on the hold shelf"
        is_routed = change.work == "hold" and traits.names_work
        return CheckedIn(route=Route.HOLD if is_routed else Route.UNKNOWN)

    def _credit(self, request, change):
        change.card = card = change.subject
        seen = self.references.setdefault(card, [])
        if request.reference in seen and self.traits.refuses_duplicates:
            return Refused(Reason.DUPLICATE_PAYMENT)
        if request.amount.minor > self.owed[card] and not self.traits.takes_overpayment:
            return Refused(Reason.MORE_THAN_OWED)
        if self.traits.stores_payments:
            seen.append(request.reference)
            self.owed[card] -= request.amount.minor
        return None
