"""What a hub adds to the promises, and the excuses that it takes away."""

from kiosk.circulation.model.states import UNFINISHED, State
from kiosk.circulation.model.stations import HUB_ALERT
from kiosk.hub.entries import is_open
from kiosk.hub.sealing import Sealer
from kiosk.store.change_feed import ChangeFeed
from kiosk.store.fact_names import HUB_TOKEN
from tests.simulation.promises import Promises, demand
from tests.support.hub import SECRET


class HubPromises(Promises):
    def __init__(self, world):
        super().__init__(world)
        self._sealer = Sealer(SECRET)
        # Pairs of the station that staff have told to adopt, and the dead one.
        self._adopting = set()
        # Entries that have come into a journal from the hub, before their commit is known.
        self._arrivals = []
        # Pairs of a station, and an event that is no longer its to send.
        self._given_up = set()
        # Events of a dead disk that only the hub has.
        self._only_at_hub = []
        self._adopted = set()
        self._senders = {}

    def watch_journal(self, station, journal):
        super().watch_journal(station, journal)
        add, save = journal.add, journal.save

        def watched_add(entry):
            added = add(entry)
            if self.event_of(added):
                self._arrivals.append((station, added))
                self._saves.append((station, added))
            return added

        def watched_save(entry):
            is_taken = entry.state in UNFINISHED and self._is_given_up(station, entry)
            if is_taken and journal.get(entry.id).state is State.RESOLVED:
                self._arrivals.append((station, entry))
            return save(entry)

        journal.add, journal.save = watched_add, watched_save

    def note_adopting(self, station, dead):
        self._adopting.add((station, dead))

    def note_stored(self):
        arrivals, self._arrivals = self._arrivals, []
        for station, entry in arrivals:
            event, stored = self.event_of(entry), station.journal.by_reference(entry.reference)
            if not stored or stored.state is State.RESOLVED:
                continue
            if event.station is not station and (station, event.station) in self._adopting:
                self._given_up.add((event.station, event))
                self._adopted.add(entry.reference)
                self._given_up.discard((station, event))
                event.station = station
            # Its place in the journal that made it is gone.
            event.order = None
        super().note_stored()

    def note_dead_disk(self, station):
        """What the hub has as it last was is not lost, unless the hub is lost too."""
        unpublished = {change.id for change in ChangeFeed(station.station.database).first(10**6)}
        is_published = station.hub and not self._world.hub_was_lost
        records = self._world.hub.records.get(station.station.facts.get(HUB_TOKEN), {})
        safe = [
            event
            for entry in station.journal.everything()
            if is_published
            and entry.id not in unpublished
            and self._sealer.name("entry", entry.reference) in records
            and (event := self.event_of(entry))
            and not event.was_on_a_dead_disk
        ]
        super().note_dead_disk(station)
        for event in safe:
            if event.was_on_a_dead_disk:
                event.was_on_a_dead_disk = False
                self._only_at_hub.append((station, event))

    def note_hub_lost(self):
        for station, event in self._only_at_hub:
            if event.station is station and not station.journal.by_reference(event.entry.reference):
                event.was_on_a_dead_disk = True
        self._only_at_hub = []

    def request_leaves(self, station, action, subject):
        tag = super().request_leaves(station, action, subject)
        event = tag[0]
        # In a file that its adopter handed over, it may have come back as a new entry.
        is_given_up = (station, event) in self._given_up and tag[1].reference in self._adopted
        demand(not is_given_up, "adopted: its old station sent it", event)
        self._senders[id(tag)] = station
        return tag

    def applied(self, library, change):
        event = change.tag[0]
        change.sender = self._senders.pop(id(change.tag))
        others = [c for c in event.changes if c.library is library and c.sender != change.sender]
        demand(not others, "twice: applied from two stations", event)
        demand(not event.is_entered_by_hand, "twice: staff had entered it", event)
        super().applied(library, change)
        if self._world.excuses_nothing:
            self._check_one_order(change, event)

    def audit_hub(self):
        """With nothing failing, each station has published all, and knows what the others have."""
        stations = self._world.stations
        backlogs = {each.name: sum(map(is_open, each.journal.everything())) for each in stations}
        for station in stations:
            status, others = station.hub.status(), station.station.stations.all()[1:]
            is_level = status.in_reach and not (status.unpublished or status.passed_over)
            demand(
                is_level and not status.waiting_for, "stuck: it is not level with the hub", status
            )
            alerts = [a for a in station.station.alerts.standing() if a.key.startswith(HUB_ALERT)]
            demand(not alerts, "stuck: an alert about the hub stays", alerts)
            seen = sorted((each.name, each.backlog) for each in others)
            wanted = sorted(pair for pair in backlogs.items() if pair[0] != station.name)
            demand(seen == wanted, "copy: it differs from the others' journals", (seen, wanted))

    def _check_one_order(self, change, event):
        """A late change is applied before no earlier one of its item, from whichever station."""
        if not (event.item and change.when.mandated):
            return
        for other in self._truth.events_of[event.item]:
            if other.at < event.at:
                entry = other.station.journal.by_reference(other.entry.reference)
                is_waiting = entry and entry.state is State.QUEUED
                # Staff may have sent it anew, after later ones had gone by.
                is_due = is_waiting and entry.library == change.entry.library and not other.tasks
                demand(not is_due, "order: applied before an earlier entry", other)

    def _is_given_up(self, station, entry):
        return (station, self.event_of(entry)) in self._given_up

    def _note_version(self, station, event, saved):
        if (station, event) not in self._given_up:
            event.entry = saved

    def _count(self, spot, promise, about):
        demand(not self._world.excuses_nothing, f"{promise} ({spot})", about)
        super()._count(spot, promise, about)
