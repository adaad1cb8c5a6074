"""Gives out entries as events, and hands a backlog over, so that each is replayed once."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import datetime

from kiosk.circulation.balances import handed_over
from kiosk.circulation.event_prints import Prints, numbered, prints_of
from kiosk.circulation.model.entries import HANDED_OVER, Entry
from kiosk.circulation.model.events import PORTABLE_ACTIONS, PORTABLE_METHODS, Action, Event
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from kiosk.circulation.ports.bulk import Bulk, BulkChange
from kiosk.circulation.ports.context import Context
from kiosk.circulation.ports.journal import ConflictError
from kiosk.circulation.ports.staff import StaffLog

Exported = list[tuple[Entry, Event]]


class Exporter:
    def __init__(self, context: Context, bulk: Bulk, log: StaffLog) -> None:
        self._context = context
        self._journal = context.journal
        self._barcodes = context.policy.barcodes
        self._bulk = bulk
        self._log = log

    def events_of(self, entries: Iterable[Entry]) -> Exported:
        """The entries as they go into a file. From then on, importing them here adds nothing."""
        pairs = [(entry, self._event(entry)) for entry in filter(_is_portable, entries)]
        with self._bulk.alone():
            self._remember(pairs)
            waiting = [e for e, _ in pairs if e.payment and e.state is State.QUEUED]
            self._bulk.each(waiting, self._mark_exported)
        return pairs

    def hand_over(
        self, write: Callable[[Exported], None], staff: str, carries_fees: bool = True
    ) -> int:
        """Gives `write` what is queued, and closes those entries once it has returned.

        In between they need attention, so that a crash neither replays nor drops them.
        """
        now = self._context.time.now()
        with self._bulk.alone():
            pairs = [(entry, self._event(entry)) for entry in self._withdraw(carries_fees)]
            self._remember(pairs)
            write([(replace(e, state=State.QUEUED, review_reason=None), ev) for e, ev in pairs])
            closing = BulkChange(
                saved=[self._closed(entry, now, staff) for entry, _ in pairs],
                remembered=[prints.handed_over[0] for prints in self._prints_of(pairs)],
            )
            self._bulk.commit(
                closing, lambda: self._log.record(staff, f"handed over {len(pairs)} entries")
            )
        return len(pairs)

    def free_to_go(self, carries_fees: bool = True) -> Iterator[Entry]:
        """Queued entries, but none behind one that has to stay: they would overtake it."""
        stuck_lanes = set()
        for entry in self._journal.unfinished():
            # A file has no way to say that a time is doubtful.
            is_timed = not self._context.time.corrected(entry.stamp).doubtful
            lane = self._barcodes.key(entry.lane)
            fits = is_timed and (carries_fees or not (entry.payment and entry.payment.fees))
            if entry.state is State.QUEUED and fits and lane not in stuck_lanes:
                yield entry
            elif entry.holds_back_lane:
                stuck_lanes.add(lane)

    def _withdraw(self, carries_fees: bool) -> list[Entry]:
        """Takes what is free to go out of replay's reach. Replay may get to some of it first."""
        now = self._context.time.now()
        withdrawn: list[Entry] = []
        stuck_lanes: set[str] = set()

        def withdraw(entry: Entry) -> None:
            if (lane := self._barcodes.key(entry.lane)) not in stuck_lanes:
                try:
                    flagged = entry.flagged(now, ReviewReason.HANDING_OVER)
                    withdrawn.append(self._journal.save(flagged))
                except ConflictError:
                    stuck_lanes.add(lane)

        self._bulk.each(list(filter(_is_portable, self.free_to_go(carries_fees))), withdraw)
        return withdrawn

    def _mark_exported(self, payment: Entry) -> None:
        with suppress(ConflictError):
            self._journal.save(payment.with_details(is_exported=True))

    def _closed(self, entry: Entry, now: datetime, staff: str) -> Entry:
        entry = handed_over(self._journal, self._context.cards, entry, now)
        return entry.moved(State.RESOLVED, now, HANDED_OVER, by=staff)

    def _remember(self, pairs: Exported) -> None:
        leaves = [each for prints in self._prints_of(pairs) for each in prints.leaves]
        self._bulk.commit(BulkChange(remembered=leaves))

    def _prints_of(self, pairs: Exported) -> Iterator[Prints]:
        return map(prints_of, numbered((event for _, event in pairs), self._barcodes))

    def _event(self, entry: Entry) -> Event:
        paid = entry.payment
        return Event(
            entry.action,
            self._context.time.corrected(entry.stamp).at,
            entry.card,
            entry.item,
            paid.amount if paid else None,
            entry.due if entry.action is Action.CHECKOUT else None,
            entry.reference if paid else None,
            amount_in_doubt=bool(paid and paid.amount_in_doubt),
            method=paid.method if paid and paid.method in PORTABLE_METHODS else None,
            slip=paid.slip if paid else None,
            fees=paid.fee_ids if paid else (),
            part_of=paid.part_of if paid else None,
            event_id=None if paid else entry.reference,
        )


def _is_portable(entry: Entry) -> bool:
    return entry.action in PORTABLE_ACTIONS and bool(entry.card or entry.item)
