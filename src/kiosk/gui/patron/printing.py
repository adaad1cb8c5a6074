"""The printer, as one visit sees it."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Signal

from kiosk.circulation.desk import Desk
from kiosk.circulation.model.visits import Visit
from kiosk.devices.paper import Paper
from kiosk.gui.patron.session import AT_REST, Screen, Session


def read_again(desk: Desk, visit: Visit) -> bool:
    """Paper outlasts the visit, so it needs the account as it is now. Blocks."""
    before = visit.account
    desk.refresh(visit)
    return visit.account is not before


class Printing(QObject):
    answered = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._has_asked = self.is_ready = False
        session.moved.connect(self._ask)
        session.ended.connect(self._clear)

    def print_paper(self, paper: Paper, then: Callable[[bool], object]) -> None:
        """Prints nothing if the visit has ended before the printer is free."""
        services, still_here = self._session.services, self._session.still_here()
        self._session.run(
            lambda: still_here() and services.print_paper(paper), then, services.paper
        )

    def _ask(self) -> None:
        """As the visit begins, so that no Print button need appear late."""
        session, services = self._session, self._session.services
        if self._has_asked or session.screen in (*AT_REST, Screen.SORRY, Screen.STAFF):
            return
        self._has_asked, still_here = True, session.still_here()
        session.run(
            lambda: bool(still_here() and services.printer and services.printer.is_ready()),
            self._take_answer,
            services.paper,
        )

    def _take_answer(self, is_ready: bool) -> None:
        self.is_ready = is_ready
        self.answered.emit()

    def _clear(self) -> None:
        self._has_asked = self.is_ready = False
