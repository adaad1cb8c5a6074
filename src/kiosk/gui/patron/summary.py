"""The end of a visit: what was done, and a receipt if one is wanted."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Signal, Slot

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.ports.journal import StorageError
from kiosk.config.devices import MAX_ADDRESS_LENGTH
from kiosk.devices.mail.mailer import AddressError
from kiosk.devices.paper import Paper
from kiosk.gui.common.binding import constant, derived, provide, qml_type, state
from kiosk.gui.common.receipts import receipt
from kiosk.gui.common.rows import Row, Rows
from kiosk.gui.common.transaction import recorded_entries
from kiosk.gui.patron.questions import Question
from kiosk.gui.patron.session import Screen, Session
from kiosk.gui.patron.totals import totals
from kiosk.gui.patron.transactions import Transactions

_GOODBYE_SECONDS = 8
_TROUBLE_SECONDS = 20


@qml_type
class Summary(QObject):
    changed = Signal()

    rows = constant(Rows)
    # Finish was touched, and the desk has still to answer for something.
    finishing = state(False, changed)
    sending = state(False, changed)
    can_print = state(False, changed)
    can_mail = state(False, changed)

    def __init__(self, session: Session, transactions: Transactions) -> None:
        super().__init__()
        self._session = session
        self._services = session.services
        self._transactions = transactions
        self._totals: list[Row] = []
        self._address: str | None = None
        self._printer_is_ready: bool | None = None
        provide(self, rows=Rows(lambda key: self._totals[int(key)]))
        session.ended.connect(self._clear)
        session.moved.connect(self._moved)
        session.access.language_changed.connect(self._count)
        transactions.changed.connect(self._finish_if_settled)
        transactions.settled.connect(self._finish_if_settled)

    @derived(str, changed)
    def spoken(self) -> str:
        return ". ".join(row.spoken for row in self._totals)

    @Slot()
    def finish(self) -> None:
        self.finishing = True
        self._finish_if_settled()

    @Slot()
    def print_receipt(self) -> None:
        paper, still_here = self._receipt(), self._session.still_here()

        def report(printed: bool) -> None:
            locale = self._session.locale
            self.sending = self.can_print = False
            if printed:
                self._say_goodbye(locale.tr("Please take your receipt."))
            else:
                self._session.tell(
                    locale.tr("The receipt could not be printed. All is recorded."), "warn"
                )
                self._leave_if_nothing_to_choose()

        if self.can_print and not self.sending:
            self.sending = True
            self._session.run(
                lambda: still_here() and self._services.print_paper(paper),
                report,
                self._services.paper,
            )

    @Slot()
    def mail_receipt(self) -> None:
        if not self._address:
            self._ask_for_address()
            return
        # Somebody else may be looking by now.
        name, _, domain = self._address.rpartition("@")
        locale = self._session.locale
        choices: dict[str, Callable[[], object]] = {
            f"{name[:1]}•••@{domain}": partial(self._mail, self._address),
            locale.tr("Another address"): self._ask_for_address,
        }
        heading = locale.tr("Where shall we send it?")
        self._session.questions.ask(
            Question(heading, "", "", choices, locale.tr("Back"), icon="mail")
        )

    @Slot()
    def submit_address(self) -> None:
        self._mail(self._session.typing.text)

    def _ask_for_address(self) -> None:
        self._session.go(Screen.MAIL)
        self._session.typing.open(MAX_ADDRESS_LENGTH, letters=True)

    def _mail(self, address: str) -> None:
        session, mailer, paper = self._session, self._services.mailer, self._receipt()
        assert mailer

        def queue() -> Exception | None:
            try:
                mailer.queue(address, paper)
            except (AddressError, StorageError) as error:
                return error
            return None

        def report(error: Exception | None) -> None:
            locale = session.locale
            self.sending = False
            if isinstance(error, AddressError):
                session.tell(locale.tr("That is not an email address. Please check it."), "warn")
                return
            session.go(Screen.SUMMARY)
            if error:
                self.can_mail = False
                session.tell(locale.tr("The receipt could not be sent. All is recorded."), "warn")
                self._leave_if_nothing_to_choose()
            else:
                self._say_goodbye(locale.tr("Your receipt will be sent by email."))

        if not self.sending:
            self.sending = True
            session.run(queue, report)

    @Slot()
    def _moved(self) -> None:
        """Asks the printer early, so that the summary need not wait for it."""
        has_begun = self._session.visit or self._session.screen == Screen.RETURN
        if has_begun and self._printer_is_ready is None:
            self._printer_is_ready = False
            services, still_here = self._services, self._session.still_here()
            self._session.run(
                lambda: bool(still_here() and services.printer and services.printer.is_ready()),
                self._printer_answered,
                services.paper,
            )

    def _printer_answered(self, is_ready: bool) -> None:
        self._printer_is_ready = is_ready
        if is_ready and self._session.screen == Screen.SUMMARY and not self._session.notice:
            self.can_print = bool(self._entries())
            if self.can_print:
                self._session.linger.stop()

    @Slot()
    def _finish_if_settled(self) -> None:
        session = self._session
        if not self.finishing or self._transactions.is_waiting:
            return
        self.finishing = False
        self._count()
        if not self._totals:
            session.end()
            return
        visit, session.visit = session.visit, None
        self._address = visit.account.email if visit and visit.account else None
        has_entries = bool(self._entries())
        self.can_print = has_entries and bool(self._printer_is_ready)
        self.can_mail = has_entries and self._services.mailer is not None
        session.go(Screen.SUMMARY)
        self._leave_if_nothing_to_choose()

    def _leave_if_nothing_to_choose(self) -> None:
        if not (self.can_print or self.can_mail):
            all_went_well = all(row.tone == "good" for row in self._totals)
            self._session.leave_in(_GOODBYE_SECONDS if all_went_well else _TROUBLE_SECONDS)

    def _say_goodbye(self, text: str) -> None:
        self.can_print = self.can_mail = False
        self._session.tell(text, "good")
        self._leave_if_nothing_to_choose()

    @Slot()
    def _count(self) -> None:
        self.rows.show(())
        self._totals = totals(
            self._session.locale, self._transactions, self._services.config.screen.bins
        )
        self.rows.show([str(place) for place in range(len(self._totals))])
        self.changed.emit()

    def _entries(self) -> list[Entry]:
        return recorded_entries(self._transactions.by_key.values()) + self._transactions.payments

    def _receipt(self) -> Paper:
        return receipt(self._session.locale, self._services.config, self._entries(), None)

    @Slot()
    def _clear(self) -> None:
        self.rows.show(())
        self._totals, self._address, self._printer_is_ready = [], None, None
        self.finishing = self.sending = self.can_print = self.can_mail = False
        self.changed.emit()
