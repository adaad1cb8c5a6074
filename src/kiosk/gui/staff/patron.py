"""The patron at the desk, and their account."""

from dataclasses import dataclass, replace

from PySide6.QtCore import QObject, Signal, Slot

from kiosk.circulation.model.money import Money
from kiosk.circulation.model.records import Account, Loan, Privilege
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.visits import Visit
from kiosk.circulation.titles import describe_account
from kiosk.gui.common.account_rows import fee_row, hold_row, keyed_loans, loan_row
from kiosk.gui.common.binding import constant, derived, provide, qml_type
from kiosk.gui.common.rows import Row, RowAction, Rows
from kiosk.gui.staff.labels import joined, reason_text
from kiosk.gui.staff.listing import Listing
from kiosk.gui.staff.shift import StaffShift

_PRIVILEGES = {Privilege.BORROW: "borrowing", Privilege.RENEW: "renewing", Privilege.HOLD: "holds"}
_RENEW = (RowAction("renew", "Renew", "renew"),)


@dataclass(slots=True, eq=False)
class Patron:
    """Exists from the moment of the scan, so that the scans behind it know whose they are."""

    card: str
    # Set on the desk's thread, ahead of the jobs that need it. None if the card was not accepted.
    visit: Visit | None = None

    @property
    def account(self) -> Account | None:
        return self.visit.account if self.visit else None

    @property
    def name(self) -> str:
        return (self.account and self.account.name) or f"Card {self.card}"


@qml_type
class StaffAccount(QObject):
    changed = Signal()

    loans = constant(Rows)
    holds = constant(Listing)
    fees = constant(Listing)

    def __init__(self, shift: StaffShift) -> None:
        super().__init__()
        self._shift = shift
        self.patron: Patron | None = None
        self._loans: dict[str, Loan] = {}
        provide(self, loans=Rows(self._loan_row), holds=Listing(), fees=Listing())
        shift.ended.connect(self.clear)

    @property
    def visit(self) -> Visit | None:
        return self.patron.visit if self.patron else None

    @derived(str, changed)
    def name(self) -> str:
        return self.patron.name if self.patron else ""

    @derived(str, changed)
    def caption(self) -> str:
        if not (self.patron and self.visit):
            return "Looking up…"
        account = self.visit.account
        if account is None:
            return "The account cannot be read now. You vouch for this card."
        if account.over_limit:
            return joined(self.patron.card, f"Not read in full: {account.over_limit}")
        if account.expires is None:
            return self.patron.card
        return joined(self.patron.card, f"Valid until {self._shift.policy.day_of(account.expires)}")

    @derived(str, changed)
    def block(self) -> str:
        if self.visit is None:
            return ""
        barred = [name for which, name in _PRIVILEGES.items() if which in self.visit.blocked_from]
        expired = "The card has expired" if self.visit.expired else ""
        return joined(expired, f"Blocked from {', '.join(barred)}" if barred else "")

    @derived(str, changed)
    def owed(self) -> str:
        owed = self.visit and self.visit.owed
        if not (self.visit and owed and owed.minor > 0):
            return ""
        verb = "Owes" if self.visit.account else "Last owed"
        return f"{verb} {self._shift.locale.money(owed)}"

    @derived(bool, changed)
    def knows_balance(self) -> bool:
        return bool(self.visit and self.visit.account and self.visit.owed)

    @derived(dict, changed)
    def counts(self) -> dict[str, int]:
        """Of each list that the library gave. A missing list is not an empty one."""
        account = self.patron and self.patron.account
        lists = {name: getattr(account, name, None) for name in ("loans", "holds", "fees")}
        return {name: len(listed) for name, listed in lists.items() if listed is not None}

    @derived(bool, changed)
    def can_pay(self) -> bool:
        if self.visit is None:
            return False
        least = Money(1, self._shift.policy.currency)
        bar = self._shift.station.desk.bar_to_paying(self.visit, least, trust_balance=False)
        return bar is not Reason.UNSUPPORTED

    def look_up(self, card: str) -> None:
        shift, patron, staff = self._shift, Patron(card), self._shift.name

        def vouch() -> Reason | None:
            answer = shift.station.desk.vouch(card, staff)
            if isinstance(answer, Reason):
                return answer
            patron.visit = answer
            return None

        def turn_away(why: str) -> None:
            shift.tell(f"Card {card}: {why}", "bad")
            if self.patron is patron:
                self.clear()

        def answered(refusal: Reason | None) -> None:
            if refusal:
                turn_away(reason_text(refusal))
            else:
                self._show_and_fetch_titles()
                shift.services.chime("warn" if self.block else "good")

        self.patron = patron
        self._show()
        shift.run(vouch, answered, shift.services.desk, turn_away)

    @Slot()
    def refresh(self) -> None:
        shift, visit = self._shift, self.visit
        if visit:
            shift.run(
                lambda: shift.station.desk.refresh(visit),
                lambda _: self._show_and_fetch_titles(),
                shift.services.desk,
            )

    @Slot()
    def clear(self) -> None:
        self.patron = None
        self._show()

    def _show_and_fetch_titles(self) -> None:
        shift, visit = self._shift, self.visit
        self._show()
        if visit:
            shift.run(
                lambda: describe_account(shift.station.context, visit, lambda: self.visit is visit),
                lambda has_news: self._show() if has_news else None,
                shift.services.titles,
            )

    def _show(self) -> None:
        locale, screen = self._shift.locale, self._shift.station.config.screen
        visit = self.visit
        loans, holds = (visit.loans, visit.holds) if visit else (None, None)
        fees = visit.account.fees if visit and visit.account else None
        soonest_first = sorted(loans or (), key=lambda loan: (loan.due is None, loan.due))
        self._loans = keyed_loans(soonest_first)
        self.loans.show(list(self._loans))
        self.holds.put_numbered(hold_row(locale, hold, screen) for hold in holds or ())
        self.fees.put_numbered(fee_row(locale, fee) for fee in fees or ())
        self.changed.emit()

    def _loan_row(self, item: str) -> Row:
        if item not in self._loans or self.visit is None:
            return Row("")
        loan, library = self._loans[item], self._shift.station.context.libraries[self.visit.library]
        actions = _RENEW if loan.renewable and library.abilities.renew else ()
        return replace(loan_row(self._shift.locale, loan), actions=actions)
