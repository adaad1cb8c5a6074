"""Takes cash, or records what a separate card machine took."""

from dataclasses import replace

from PySide6.QtCore import QObject, Signal, Slot

from kiosk.circulation.model.events import Action, is_barcode
from kiosk.circulation.model.money import AmountError, Money, parse_amount, plain_amount
from kiosk.circulation.model.states import State
from kiosk.circulation.model.visits import Visit
from kiosk.gui.common.binding import derived, qml_type, state
from kiosk.gui.staff.account import StaffAccount
from kiosk.gui.staff.labels import cause_of, sentences
from kiosk.gui.staff.shift import StaffShift
from kiosk.gui.staff.transaction_rows import LOOK_FIRST, StaffTransaction

_CASH = "cash"
_GIVE_BACK = {_CASH: "Hand the money back.", "card_machine": "Refund it on the card machine."}


@qml_type
class StaffTill(QObject):
    changed = Signal()
    finished = Signal(StaffTransaction)

    # "asking", "sending", "paid" or "failed". A payment can start from "asking" alone.
    stage = state("asking", changed)
    method = state(_CASH, changed)
    amount = state("", changed)
    given = state("", changed)
    slip = state("", changed)
    error = state("", changed)
    verdict = state("", changed)
    explanation = state("", changed)

    def __init__(self, shift: StaffShift, account: StaffAccount) -> None:
        super().__init__()
        self._shift = shift
        self._account = account
        shift.ended.connect(self._clear)
        account.changed.connect(self.changed)

    @derived(str, changed)
    def change(self) -> str:
        try:
            change = self._change(self._read("Amount", self.amount))
        except AmountError:
            return ""
        return self._shift.locale.money(change) if change else ""

    @derived(str, changed)
    def caution(self) -> str:
        """Offline, staff may know of a charge that this station has not seen."""
        visit = self._account.visit
        if visit is None or (visit.account and visit.owed):
            return ""
        return "The balance cannot be checked now. If this is more than is owed, Tasks will say."

    @Slot()
    def open(self) -> None:
        visit = self._account.visit
        if visit is None or self.stage == "sending":
            return
        if visit.account and visit.owed and visit.owed.minor <= 0:
            self._shift.tell("This patron owes nothing.", "warn")
            return
        self._clear()
        self.amount = plain_amount(visit.owed) if visit.owed and visit.owed.minor > 0 else ""
        self._shift.clear_notice()
        self._shift.sheet = "pay"

    @Slot()
    def close(self) -> None:
        """Not while the answer is still to come: it may be to hand the money back."""
        if self.stage != "sending":
            self._shift.close_sheet()

    @Slot(str, str)
    def edit(self, field: str, text: str) -> None:
        if self.stage == "asking" and field in ("method", "amount", "given", "slip"):
            setattr(self, field, text)
            self.error = ""

    @Slot()
    def take(self) -> None:
        shift, patron, visit = self._shift, self._account.patron, self._account.visit
        if self.stage != "asking" or visit is None:
            return
        method, slip = self.method, None if self.method == _CASH else self.slip.strip()
        try:
            amount = self._payable(visit)
            transaction = StaffTransaction(Action.PAY, patron=patron, change=self._change(amount))
            if slip is not None and not is_barcode(slip):
                raise AmountError("Type the number on the card machine's slip.")
        except AmountError as error:
            self.error = str(error)
            shift.services.chime("bad")
            return
        self.stage = "sending"
        shift.run(
            lambda: shift.station.desk.pay(visit, amount, method, slip),
            lambda entry: self._finish(replace(transaction, entry=entry)),
            shift.services.desk,
            lambda failure: self._finish(replace(transaction, failure=failure, cut_short=True)),
        )

    def _read(self, field: str, text: str) -> Money:
        if not text.strip():
            raise AmountError(f"Type the {field.lower()}.")
        try:
            return parse_amount(text, self._shift.policy.currency)
        except AmountError as error:
            raise AmountError(f"{field}: {error}") from None

    def _payable(self, visit: Visit) -> Money:
        amount = self._read("Amount", self.amount)
        if visit.account and visit.owed and amount.minor > visit.owed.minor:
            owed = self._shift.locale.money(visit.owed)
            raise AmountError(f"That is more than the {owed} that is owed.")
        return amount

    def _change(self, amount: Money) -> Money | None:
        if self.method != _CASH:
            return None
        given = self._read("Cash given", self.given)
        if given.minor < amount.minor:
            raise AmountError("The cash given is less than the amount. Lower it to take a part.")
        return replace(given, minor=given.minor - amount.minor)

    def _finish(self, transaction: StaffTransaction) -> None:
        entry, money = transaction.entry, self._shift.locale.money
        if entry and entry.payment and transaction.is_recorded:
            has_change = transaction.change and transaction.change.minor
            self.verdict = f"Give {self.change} in change" if has_change else "Paid"
            later = entry.state is not State.DONE
            self.explanation = sentences(
                f"{money(entry.payment.amount)} is recorded.",
                cause_of(entry) or ("The library will get it later." if later else ""),
            )
            self.stage = "paid"
        elif entry:
            self.verdict = f"Not paid. {_GIVE_BACK[self.method]}"
            self.explanation = cause_of(entry)
            self.stage = "failed"
        else:
            self.verdict = "Not confirmed. Write this payment down."
            self.explanation = sentences(LOOK_FIRST, transaction.failure)
            self.stage = "failed"
        # A hasty Esc closes the sheet, and this must still be read.
        self._shift.tell(
            f"{self.verdict.rstrip('.')}. {self.explanation}",
            "good" if transaction.is_recorded else "bad",
        )
        self.finished.emit(transaction)

    @Slot()
    def _clear(self) -> None:
        self.amount = self.given = self.slip = self.error = self.verdict = self.explanation = ""
        self.method, self.stage = _CASH, "asking"
