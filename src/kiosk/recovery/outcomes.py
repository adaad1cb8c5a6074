"""Decides on one entry, and carries the verdict out."""

from dataclasses import replace
from datetime import timedelta
from functools import partial

from kiosk.circulation.balances import before_payment
from kiosk.circulation.current_loan import before_from_item
from kiosk.circulation.known_items import loan_period, with_known_title
from kiosk.circulation.model.answers import Failure, Ok
from kiosk.circulation.model.details import Payment, Return
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import WAITING, Delivery, State
from kiosk.circulation.named_fees import bar_to_naming, in_parts
from kiosk.circulation.ports.context import Context
from kiosk.circulation.sending import Sender
from kiosk.recovery.decisions.table import decide
from kiosk.recovery.decisions.verdicts import Ask, Done, Send, Verdict
from kiosk.recovery.endings import Endings
from kiosk.recovery.evidence import Evidence
from kiosk.recovery.lookups import Lookups, is_searching
from kiosk.recovery.other_stations import maybe_adopted, order_in_doubt
from kiosk.recovery.reading import EvidenceReader


class HeldUpError(Exception):
    """A second look would send the entry, but it must wait for another station."""


class Outcomes:
    """Each step gives the entry as it is on disk, and what kept a send from an end."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self._time = context.time
        self._sender = Sender(context)
        self.lookups = Lookups(context)
        self.reader = EvidenceReader(context, self.lookups)
        self._endings = Endings(context, self.lookups)

    def step(self, stored: Entry) -> tuple[Entry, Failure | None]:
        """Raises `PostponedError` if a look-up must be tried again, with nothing changed."""
        entry = self.lookups.with_patron(self._with_true_time(stored))
        if isinstance(entry, Ask):
            return self._ask(stored, stored, entry), None
        known = self.reader.read(entry)
        return self.carry_out(stored, entry, known, decide(entry, known))

    def carry_out(
        self, stored: Entry, entry: Entry, known: Evidence, verdict: Verdict
    ) -> tuple[Entry, Failure | None]:
        if known.status and known.status.title:
            entry = replace(entry, title=known.status.title)
        entry = with_known_title(self._context, entry)
        match verdict:
            case Ask(why) if _may_belong_elsewhere(entry, known, why) and (
                passed := self._endings.passed_on(entry, "Its loan may be another library's.")
            ):
                return self._sender.save(passed), None
            case Ask():
                return self._ask(stored, _with_sighting(entry, known), verdict), None
            case Done(detail):
                return self._sender.save(self._endings.found_done(entry, known, detail)), None
            case Send() if entry.in_doubt:
                again = entry.queued(known.now, "A look-up shows that it did not arrive.")
                return self._sender.save(again), None
            case Send() if known.is_free and is_searching(entry):
                return self._sender.save(
                    self._endings.no_loan(_with_sighting(entry, known), known)
                ), None
            case Send():
                return self._send(stored, _with_sighting(entry, known), known)
        return stored, None

    def _with_true_time(self, entry: Entry) -> Entry:
        stamp, policy = self._time.corrected(entry.stamp), self._context.policy
        given = entry.due
        if entry.action is Action.CHECKOUT and given and stamp.at != entry.occurred_at:
            # A slow clock must not shorten the loan; a wildly fast one promised nothing real.
            fair = policy.due_date(stamp.at, loan_period(self._context, entry))
            if entry.occurred_at - stamp.at > timedelta(days=policy.loan_days):
                entry = entry.with_details(due=fair)
            elif stamp.at > entry.occurred_at:
                entry = entry.with_details(due=max(given, fair))
        return replace(entry, stamp=stamp, tried=entry.tried and self._time.corrected(entry.tried))

    def _ask(self, stored: Entry, entry: Entry, ask: Ask) -> Entry:
        if (stored.review_reason, stored.detail, stored.before) == (
            ask.why,
            ask.detail,
            entry.before,
        ):
            return stored
        # What staff said before was about other evidence.
        entry = replace(entry, reason=ask.refusal, overruled=entry.overruled - {ask.why})
        if entry.watch_until:
            entry = _unwatched(entry)
        return self._sender.save(entry.flagged(self._time.now(), ask.why, ask.detail))

    def _send(self, stored: Entry, entry: Entry, known: Evidence) -> tuple[Entry, Failure | None]:
        if entry.state is not State.QUEUED:
            entry = _unwatched(entry) if entry.watch_until else entry
            entry = entry.queued(known.now, "What held it back has passed.", reason=None)
            if self._context.journal.is_held_back(entry):
                return stored, None
            if self._context.peers.must_wait(entry) or maybe_adopted(self._context, entry):
                raise HeldUpError
            if doubt := order_in_doubt(self._context, entry):
                return self._sender.save(doubt), None
        if entry.payment and entry.payment.fees:
            entry = self._first_part(entry, known)
        after, answer = self._sender.send_late(
            entry,
            on_accepted=partial(self._endings.accepted, entry, known),
            on_refused=partial(self._endings.refused, known),
        )
        still_here = after.state in WAITING and after.library == entry.library
        return after, answer if still_here and not isinstance(answer, Ok) else None

    def _first_part(self, payment: Entry, known: Evidence) -> Entry:
        """The other parts are queued behind it."""
        journal = self._context.journal
        bar = bar_to_naming(payment.details_as(Payment), known.account, known.can)
        if bar is Reason.FEES_NOT_NAMED:
            # Staff have chosen to send it all the same.
            payment = payment.with_details(fees=())
        first, *rest = in_parts(payment, known.account, known.can)
        first = _with_sighting(first, known)
        if not rest:
            return first
        with journal.transaction():
            for part in rest:
                # One that another station made may have been imported, and is with staff.
                if not journal.by_reference(part.reference):
                    journal.add(part.queued(known.now, f"A part of entry {payment.id}."))
            return journal.save(first)


def _may_belong_elsewhere(entry: Entry, known: Evidence, why: ReviewReason) -> bool:
    """A check-in that doubts this library's loan, while one that it has yet to ask may have one."""
    if not is_searching(entry) or entry.in_doubt:
        return False
    others = entry.details_as(Return).other_libraries or ()
    if known.status is None:
        return bool(others) and why is ReviewReason.OVERTAKEN
    return any(key in known.lent_elsewhere for key in others)


def _with_sighting(entry: Entry, known: Evidence) -> Entry:
    """An entry in doubt keeps what was seen before its send."""
    if entry.in_doubt:
        return entry
    if entry.action is Action.PAY:
        account = known.account
        return replace(entry, before=before_payment(entry, account) if account else None)
    if known.status is None:
        return replace(entry, before=None)
    return replace(entry, before=replace(before_from_item(known.status), owed=known.borrower_owes))


def _unwatched(entry: Entry) -> Entry:
    """What is watched did nothing, so it is as good as unsent."""
    if entry.action is Action.CHECKIN:
        entry = entry.with_details(found_no_loan=False, other_libraries=None)
    return replace(entry, delivery=Delivery.ABSENT, watch_until=None, reason=None, finished_at=None)
