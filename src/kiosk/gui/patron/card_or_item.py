"""Asks what a scan was. It may be the next patron's card, so later scans wait for the answer."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Slot

from kiosk.circulation.model.barcodes import Scan, ScanKind
from kiosk.gui.patron.questions import Question
from kiosk.gui.patron.session import Session


class CardOrItem(QObject):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        session.ended.connect(self._clear)

    def settle(self, scan: Scan, then: Callable[[Scan], object]) -> None:
        """Gives `then` a card, an item, or else the scan as it was."""
        session, locale = self._session, self._session.locale
        # What will be refused matters only if the next scans could land on the wrong card.
        is_stray = scan.may_be_a_card and scan.kind is not ScanKind.CARD
        if not ((is_stray and session.visit) or scan.kind is ScanKind.EITHER):
            then(scan)
            return
        answer = partial(self._answer, scan, then)
        choices = {locale.tr("Yes, it is a card"): partial(answer, ScanKind.CARD)}
        if scan.kind is ScanKind.EITHER:
            choices[locale.tr("No, it is an item")] = partial(answer, ScanKind.ITEM)
        refusal = locale.tr("Back") if len(choices) > 1 else locale.tr("No")
        heading = locale.tr("Did you scan a library card?")
        text = locale.tr("Please answer before you scan anything else.")
        session.scans.pause()
        session.announce("", "warn")
        session.questions.ask(
            Question(
                heading, "", text, choices, refusal, partial(answer, scan.kind), hides_page=True
            )
        )

    def _answer(self, scan: Scan, then: Callable[[Scan], object], kind: ScanKind) -> None:
        if kind is ScanKind.ITEM:
            self._session.scans.note_item(scan.code)
        then(Scan(kind, scan.code))
        session = self._session
        # With no answer, it is still not known whose they are.
        if kind is ScanKind.EITHER and session.scans.drop_waiting():
            session.tell(session.locale.tr("That scan was not taken. Scan it again."), "warn")
        session.scans.resume()

    @Slot()
    def _clear(self) -> None:
        self._session.scans.forget_items()
        self._session.scans.resume()
