"""What was asked for and what came of it, in this visit."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from PySide6.QtCore import QObject, Signal

from kiosk.circulation.answers import Terms
from kiosk.circulation.entries import Entry, State
from kiosk.circulation.events import Action
from kiosk.circulation.refusals import Reason
from kiosk.circulation.titles import find_title, lacks_title
from kiosk.gui.questions import Question
from kiosk.gui.session import Session

# Refusals that a second try may overcome.
_PASSING = frozenset({Reason.TRY_LATER, Reason.OFFLINE, Reason.OFFLINE_LIMIT, Reason.OTHER})
_QUESTIONS = frozenset({Reason.ALREADY_YOURS, Reason.NEEDS_AGREEMENT})


@dataclass(slots=True)
class Deal:
    """One item's part in the visit."""

    action: Action
    item: str
    title: str | None = None
    # None until the desk answers.
    entry: Entry | None = None
    asking: bool = False
    slip_printed: bool = False

    @property
    def key(self) -> str:
        return deal_key(self.action, self.item)

    @property
    def is_settled(self) -> bool:
        return self.entry is not None and not self.asking

    @property
    def is_recorded(self) -> bool:
        return self.entry is not None and self.entry.state is not State.REFUSED

    @property
    def reason(self) -> Reason | None:
        return self.entry.reason if self.entry and not self.is_recorded else None

    @property
    def was_declined(self) -> bool:
        """The patron was asked, and said no."""
        return self.is_settled and self.reason in _QUESTIONS

    def is_open_to(self, action: Action) -> bool:
        """A refused loan says nothing about a renewal, nor a refused renewal about a loan."""
        if not self.is_settled or self.is_recorded:
            return False
        return action is not self.action or self.was_declined or self.reason in _PASSING


def deal_key(action: Action, item: str) -> str:
    """A loan and its renewal are one deal, so a double scan can never renew."""
    return f"{Action.CHECKOUT if action is Action.RENEW else action}:{item}"


class Ledger(QObject):
    changed = Signal()
    settled = Signal(Deal)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.deals: dict[str, Deal] = {}
        self.payments: list[Entry] = []
        # More requests are about to follow the one in hand.
        self.batch_running = False
        session.ended.connect(self._clear)

    @property
    def is_waiting(self) -> bool:
        return self.batch_running or not all(deal.is_settled for deal in self.deals.values())

    def request(self, action: Action, item: str, title: str | None = None) -> bool:
        """False if this visit has already dealt with the item, in which case nothing is sent."""
        known = self.deals.get(deal_key(action, item))
        if known is None:
            deal = Deal(action, item, title)
            self.deals[deal.key] = deal
            self._send(deal, action)
        elif not known.is_open_to(action):
            return False
        elif known.was_declined and action is known.action:
            self._ask(known)
        else:
            self._send(known, action)
        return True

    def _send(self, deal: Deal, action: Action, agreed: Terms | None = None) -> None:
        desk, visit = self._session.services.station.desk, self._session.visit
        work: Callable[[], Entry] = partial(desk.check_in, deal.item)
        if action is not Action.CHECKIN:
            assert visit, "only a return needs no sign-in"
            calls: dict[Action, Callable[..., Entry]] = {
                Action.CHECKOUT: desk.check_out,
                Action.RENEW: desk.renew,
                Action.HOLD: desk.place_hold,
            }
            work = partial(calls[action], visit, deal.item, agreed)
        deal.action, deal.entry, deal.asking = action, None, False
        self.changed.emit()
        self._session.at_desk(lambda: self._titled(work(), deal), partial(self._answered, deal))

    def _titled(self, entry: Entry, deal: Deal) -> Entry:
        """A patron with an armful must know which item a question is about."""
        if deal.title or entry.reason not in _QUESTIONS or not lacks_title(entry):
            return entry
        return replace(entry, title=find_title(self._session.services.station.context, entry))

    def _answered(self, deal: Deal, entry: Entry) -> None:
        deal.entry, deal.title = entry, entry.title or deal.title
        if deal.reason in _QUESTIONS:
            self._ask(deal)
        else:
            self._settle(deal)
            self._fetch_title(deal, entry)

    def _fetch_title(self, deal: Deal, entry: Entry) -> None:
        """After the result is shown, and on its own thread, so that no scan waits for a title."""
        if deal.title or not lacks_title(entry):
            return
        session, still_here = self._session, self._session.still_here()
        context = session.services.station.context

        def show(title: str | None) -> None:
            if title and deal.entry:
                deal.entry, deal.title = replace(deal.entry, title=title), title
                self.changed.emit()

        session.run(
            lambda: find_title(context, entry) if still_here() else None,
            show,
            session.services.titles,
        )

    def _settle(self, deal: Deal) -> None:
        deal.asking = False
        self.changed.emit()
        self.settled.emit(deal)

    def _ask(self, deal: Deal) -> None:
        session, words = self._session, self._session.words
        assert deal.entry
        if deal.reason is Reason.ALREADY_YOURS and not session.offer.renew:
            self._settle(deal)
            return
        if deal.reason is Reason.ALREADY_YOURS:
            heading, text = words.tr("Renew it instead?"), words.tr("You already have this item.")
            choices = {words.tr("Renew"): partial(self._send, deal, Action.RENEW)}
        else:
            terms = deal.entry.terms or Terms()
            heading, text = words.tr("Do you agree?"), self._describe(terms)
            choices = {words.tr("I agree"): partial(self._send, deal, deal.action, terms)}
        deal.asking = True
        self.changed.emit()
        session.announce("", "warn")
        subject, refusal = deal.title or "", words.tr("No, thanks")
        session.questions.ask(
            Question(heading, subject, text, dict(choices), refusal, partial(self._settle, deal))
        )

    def _describe(self, terms: Terms) -> str:
        words, sentences = self._session.words, []
        if terms.fee:
            sentence = words.tr(
                "This costs {amount}, which will be added to your account.",
                amount=words.money(terms.fee),
            )
            sentences.append(sentence)
        if terms.restrictions:
            conditions = "; ".join(restriction.value for restriction in terms.restrictions)
            sentences.append(
                words.tr("A condition of use applies: {conditions}", conditions=conditions)
            )
        return "\n".join(sentences) or words.reason(Reason.NEEDS_AGREEMENT)

    def _clear(self) -> None:
        self.deals, self.payments, self.batch_running = {}, [], False
