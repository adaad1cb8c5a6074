"""Another station's event can answer a task, or free what is held, as a scan here does."""

from collections.abc import Iterator
from contextlib import suppress

from kiosk.circulation.answered_tasks import answered_elsewhere
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from kiosk.circulation.ports.context import Context
from kiosk.circulation.ports.journal import ConflictError
from kiosk.recovery.other_stations import sent_elsewhere


class HubNews:
    def __init__(self, context: Context, library: str) -> None:
        self._context = context
        self._peers = context.peers
        self._library = library
        self._taken_in = 0
        # By entry: the news of its lane, and what that amounted to, when it was last considered.
        self._heard: dict[int, tuple[int, object]] = {}
        # Entries whose second look would have sent them, but had to wait.
        self.held_up: set[int] = set()

    @property
    def is_pending(self) -> bool:
        return bool(self.held_up) or self._peers.news() != self._taken_in

    def take_in(self) -> Iterator[tuple[Entry, bool]]:
        """Gives each entry that the news concerns, and whether it has changed and been saved.

        One that has not deserves a second look. What was not given is given next time.
        """
        if not self.is_pending:
            return
        news, listed = self._peers.news(), set()
        for entry in self._context.journal.watched_or_with_tasks(self._library):
            listed.add(entry.id)
            heard = self._heard_of(entry)
            is_new = heard[1] != self._heard.get(entry.id, (0, ()))[1]
            is_free = entry.id in self.held_up and self._is_free(entry)
            if is_new or is_free or entry.review_reason is ReviewReason.MAY_BE_ADOPTED:
                self.held_up.discard(entry.id)
                with suppress(ConflictError):
                    after = self.applied_to(entry)
                    if after is not entry or is_free or entry.state is State.ATTENTION:
                        yield after, after is not entry
            self._heard[entry.id] = heard
        self._taken_in = news
        self.held_up &= listed
        self._heard = {key: heard for key, heard in self._heard.items() if key in listed}

    def applied_to(self, entry: Entry) -> Entry:
        """Gives it as it is on disk."""
        if closed := sent_elsewhere(self._context, entry):
            after = closed
        elif entry.review_reason is ReviewReason.MAY_BE_ADOPTED:
            is_free = not self._peers.may_be_adopted(entry)
            after = entry.queued(self._context.time.now(), "The hub is back.") if is_free else entry
        else:
            after = answered_elsewhere(self._context, entry) if self._peers.news() else entry
        return entry if after is entry else self._context.journal.save(after)

    def _heard_of(self, entry: Entry) -> tuple[int, object]:
        """Not each try counts, or two stations that look again would keep each other at it."""
        news, last = self._peers.news(entry.lane), self._heard.get(entry.id, (0, ()))
        if news == last[0]:
            return last
        theirs = (each for each in self._context.lane(entry.lane) if each.station)
        ends = tuple((each.reference, each.finished_at is not None) for each in theirs)
        return news, (*ends, *filter(None, [self._peers.sent_by(entry)]))

    def _is_free(self, entry: Entry) -> bool:
        return not (self._peers.must_wait(entry) or self._peers.may_be_adopted(entry))
