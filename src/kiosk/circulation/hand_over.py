"""Takes in other stations' events, and hands ours over, so that each is replayed once."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime

from kiosk.circulation.balances import handed_over
from kiosk.circulation.checkin_routing import libraries_for_checkin
from kiosk.circulation.model.details import Details, Lending, Payment
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import PORTABLE_ACTIONS, Action, Event
from kiosk.circulation.model.old_amounts import (
    MISCOUNTED,
    held_for_staff,
    read_as_whole,
    stored_as_whole,
)
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from kiosk.circulation.model.timestamps import Stamp
from kiosk.circulation.ports.context import Context
from kiosk.circulation.ports.staff import StaffLog

_SECOND, _MINUTE, _WHOLE_MINUTE = "second", "minute", "whole-minute"
_HANDED_OVER, _NO_REFERENCE = "handed over ", "no reference "


@dataclass(frozen=True, slots=True)
class Imported:
    added: list[Entry]
    already_known: int


@dataclass(frozen=True, slots=True)
class _Prints:
    """How an event is recognised. A spreadsheet may re-save its time without the seconds."""

    # To the minute, under each name of its amount. The first is the one to remember.
    rough: tuple[str, ...]
    leaves: tuple[str, ...]
    matches: tuple[str, ...]


class HandOver:
    def __init__(self, context: Context, log: StaffLog) -> None:
        self._context = context
        self._journal = context.journal
        self._log = log

    def take_in(self, files: Sequence[Sequence[Event]], staff: str) -> Imported:
        """Queues the events of all files in event order, all or none."""
        rows = [row for events in files for row in _with_prints(events)]
        rows.sort(key=lambda row: row[0].occurred_at.astimezone(UTC))
        added: list[Entry] = []
        with self._journal.transaction():
            for event, prints, repeated in rows:
                if self._has_come_back(prints):
                    added.append(self._take_back(event, staff))
                elif not self._is_known(event, prints):
                    self._remember([(event, prints)])
                    entry = self._unless_in_doubt(self._entry(event, staff, repeated))
                    added.append(self._journal.add(entry))
            self._log.record(staff, f"imported {len(added)} entries")
        return Imported(added, len(rows) - len(added))

    def events_of(self, entries: Iterable[Entry]) -> list[tuple[Entry, Event]]:
        """The entries as they go into a file. From then on, importing them here adds nothing."""
        pairs = [
            (entry, self._event(entry))
            for entry in entries
            if entry.action in PORTABLE_ACTIONS and (entry.card or entry.item)
        ]
        with self._journal.transaction():
            self._remember(row[:2] for row in _with_prints([event for _, event in pairs]))
        return pairs

    def hand_over(self, write: Callable[[list[tuple[Entry, Event]]], None], staff: str) -> int:
        """Gives `write` what is queued, and closes those entries once it has returned.

        In between they need attention, so that a crash neither replays nor drops them.
        """
        now = self._context.time.now()
        with self._journal.transaction():
            pairs = [
                (self._journal.save(entry.flagged(now, ReviewReason.HANDING_OVER)), event)
                for entry, event in self.events_of(list(self.free_to_go()))
            ]
        write([(replace(e, state=State.QUEUED, review_reason=None), event) for e, event in pairs])
        with self._journal.transaction():
            for entry, _ in pairs:
                entry = handed_over(self._journal, self._context.cards, entry, now)
                self._journal.save(entry.moved(State.RESOLVED, now, "Handed over.", by=staff))
            for _, prints, _ in _with_prints([event for _, event in pairs]):
                self._journal.remember_event(_HANDED_OVER + prints.rough[0])
            self._log.record(staff, f"handed over {len(pairs)} entries")
        return len(pairs)

    def free_to_go(self) -> Iterator[Entry]:
        """Queued entries, but none behind one that has to stay: they would overtake it."""
        stuck_lanes = set()
        for entry in self._journal.unfinished():
            # A file has no way to say that a time is doubtful.
            is_timed = not self._context.time.corrected(entry.stamp).doubtful
            if entry.state is State.QUEUED and is_timed and entry.lane not in stuck_lanes:
                yield entry
            elif entry.holds_back_lane:
                stuck_lanes.add(entry.lane)

    def _is_known(self, event: Event, prints: _Prints) -> bool:
        if event.reference and self._journal.by_reference(event.reference):
            return True
        # Two payments with different references are two, however alike.
        mark = _NO_REFERENCE if event.reference else ""
        return any(self._journal.is_known_event(mark + each) for each in prints.matches)

    def _remember(self, rows: Iterable[tuple[Event, _Prints]]) -> None:
        for event, prints in rows:
            for fingerprint in prints.leaves:
                self._journal.remember_event(fingerprint)
                if event.action is Action.PAY and not event.reference:
                    self._journal.remember_event(_NO_REFERENCE + fingerprint)

    def _has_come_back(self, prints: _Prints) -> bool:
        is_known = any(map(self._journal.is_known_event, prints.matches))
        return is_known and any(
            self._journal.forget_event(_HANDED_OVER + rough) for rough in prints.rough
        )

    def _take_back(self, event: Event, staff: str) -> Entry:
        """Only staff know whether another station has it too."""
        now = self._context.time.now()
        entry = self._entry(event, staff, repeated=False).flagged(now, ReviewReason.CAME_BACK)
        entry = self._unless_in_doubt(entry)
        if old := self._journal.by_reference(entry.reference):
            entry = replace(entry, id=old.id, revision=old.revision, position=old.position)
            return self._journal.save(
                entry.with_details(method=old.payment.method) if old.payment else entry
            )
        return self._journal.add(entry)

    def _unless_in_doubt(self, entry: Entry) -> Entry:
        is_in_doubt = entry.payment and entry.payment.amount_in_doubt
        return held_for_staff(entry, self._context.time.now()) if is_in_doubt else entry

    def _event(self, entry: Entry) -> Event:
        return Event(
            entry.action,
            self._context.time.corrected(entry.stamp).at,
            entry.card,
            entry.item,
            entry.payment.amount if entry.payment else None,
            entry.due if entry.action is Action.CHECKOUT else None,
            entry.reference if entry.action is Action.PAY else None,
            amount_in_doubt=bool(entry.payment and entry.payment.amount_in_doubt),
        )

    def _entry(self, event: Event, staff: str, repeated: bool) -> Entry:
        libraries, now = self._context.libraries, self._context.time.now()
        entry = Entry(
            event.action,
            Stamp(event.occurred_at.astimezone(UTC)),
            _details(event),
            card=event.card,
            item=event.item,
            staff=staff,
        )
        if event.reference:
            entry = replace(entry, reference=event.reference)
        if event.action is not Action.CHECKIN:
            entry = replace(entry, library=libraries.of_card(event.card or "").identity.key)
        else:
            first, *others = libraries_for_checkin(self._context, event.item or "", may_ask=False)
            entry = replace(entry, card=None, library=first)
            entry = entry.with_details(other_libraries=tuple(others) or None)
        entry = replace(entry, origin=libraries[entry.library].identity.origin)
        if event.may_be_sent:
            return entry.from_old_copy(now)
        if repeated and event.action in {Action.PAY, Action.RENEW}:
            return entry.flagged(now, ReviewReason.REPEATED_ROW)
        return entry.queued(now, "Imported.", staff)


def _details(event: Event) -> Details | None:
    if event.amount:
        return Payment(event.amount, "imported", amount_in_doubt=event.amount_in_doubt)
    return Lending(event.due) if event.action is Action.CHECKOUT else None


def _with_prints(events: Sequence[Event]) -> Iterator[tuple[Event, _Prints, bool]]:
    """Each event of one file, its prints, and whether it repeats an earlier row exactly."""
    counts: Counter[str] = Counter()
    seen: set[Event] = set()

    def numbered(event: Event, grain: str, moment: datetime) -> tuple[str, ...]:
        # A renewal travels as an issue in a .koc file, and a check-in may or may not name a card.
        action = Action.CHECKOUT if event.action is Action.RENEW else event.action
        card = None if action is Action.CHECKIN else event.card
        facts = (grain, int(moment.timestamp()), action.value, card, event.item)
        keys = [repr((*facts, amount)) for amount in _names_of_amount(event)]
        counts[keys[0]] += 1
        return tuple(f"{key}#{counts[keys[0]]}" for key in keys)

    for event in events:
        second = event.occurred_at.replace(microsecond=0)
        minute = second.replace(second=0)
        exact = numbered(event, _SECOND, second)
        rough = numbered(event, _MINUTE, minute)
        rounded = tuple(each.replace(_MINUTE, _WHOLE_MINUTE, 1) for each in rough)
        if event.occurred_at == minute:
            prints = _Prints(rough, leaves=(exact[0], rough[0], rounded[0]), matches=exact + rough)
        else:
            prints = _Prints(rough, leaves=(exact[0], rough[0]), matches=exact + rounded)
        yield event, prints, event in seen
        seen.add(event)


def _names_of_amount(event: Event) -> list[int | str | None]:
    """What a print calls the amount, and then what else a print of the same event may have.

    In a miscounted currency, a bare number is one of format 1 and has two readings. An amount that
    is certain is marked, so that 5 and 500 forints stay two payments.
    """
    amount = event.amount
    if amount is None or amount.currency not in MISCOUNTED:
        return [amount.minor if amount else None]
    if event.amount_in_doubt:
        return [amount.minor, f"{amount.minor} minor", f"{read_as_whole(amount).minor} minor"]
    whole = stored_as_whole(amount)
    return [f"{amount.minor} minor", amount.minor, *([whole.minor] if whole else [])]
