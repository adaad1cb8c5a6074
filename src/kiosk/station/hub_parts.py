"""Puts together what a station with a hub has beyond one without."""

from dataclasses import dataclass, replace
from datetime import timedelta
from typing import TYPE_CHECKING

from kiosk.circulation.model.stations import Health, Notice
from kiosk.circulation.ports.connections import Libraries
from kiosk.circulation.ports.hub import HubRefusalError
from kiosk.circulation.ports.journal import Switch
from kiosk.circulation.requests import carry_out
from kiosk.hub.adoption import Adoptions
from kiosk.hub.cards import SharedCards
from kiosk.hub.clock import HubClock
from kiosk.hub.copy import Copy
from kiosk.hub.copy_file import CopyFile
from kiosk.hub.database import HubDatabase
from kiosk.hub.exchange import Exchange
from kiosk.hub.lists import Lists, SharedBlockList, SharedCatalogue
from kiosk.hub.order import SharedOrder
from kiosk.hub.progress import Ledger
from kiosk.hub.publishing import Publisher
from kiosk.hub.reading import Reader
from kiosk.hub.roster import Roster
from kiosk.hub.sealing import Sealer
from kiosk.hub.waiting import Waiting
from kiosk.recovery.clock import SystemClock
from kiosk.store.alerts import SqliteAnchors
from kiosk.store.change_feed import ChangeFeed
from kiosk.store.folder import HUB_COPY_FILE
from kiosk.store.hashing import Hasher

if TYPE_CHECKING:
    from kiosk.station.wiring import Station

_NO_EXTRA = "The hub needs psycopg. In the project's folder, run: pip install '.[hub]'"


@dataclass(frozen=True, slots=True)
class Line:
    """The parts that reach the hub itself."""

    database: HubDatabase
    exchange: Exchange


class HubParts:
    """The rules need the first of these, and the rest need the rules, so those are made later."""

    def __init__(
        self,
        station: "Station",
        libraries: Libraries,
        hasher: Hasher,
        clock: SystemClock,
        database: HubDatabase | None,
    ) -> None:
        config, policy = station.config, station.config.policy
        assert config.hub.secret is not None
        self._station, self._hasher, self._database = station, hasher, database
        self.name, self.folder = config.station.id, config.data_dir
        self.time, self.alerts, self.presence = station.time, station.alerts, station.presence
        self.journal = station.journal
        self.keep = timedelta(days=config.station.keep_days)
        self.copy = Copy(CopyFile(self.folder / HUB_COPY_FILE), Sealer(config.hub.secret.reveal()))
        self.ledger = Ledger(self.copy, HubClock(clock, self.time, SqliteAnchors(station.database)))
        self.feed = ChangeFeed(station.database)
        self.waiting = Waiting(self.ledger, self.time, self.alerts, config.hub.wait_seconds)
        self.roster = Roster(self.copy, self.ledger)
        self.order = SharedOrder(
            self.copy,
            self.ledger,
            self.waiting,
            station.journal,
            self.feed,
            libraries,
            self.time,
            policy.barcodes,
        )
        self.cards = SharedCards(
            station.database, hasher, self.alerts, policy, self.copy, self.ledger, self.time
        )
        self.made_line: Line | None = None

    @property
    def line(self) -> Line:
        """Made at the first exchange, off the scan's thread. Raises `HubRefusalError`."""
        if self.made_line is None:
            self.made_line = self._new_line(self._database or self._postgres())
        return self.made_line

    @property
    def adoptions(self) -> Adoptions:
        context = self._station.context
        return Adoptions(
            self.name, self.keep, self.copy, self.ledger, self.feed, context, self.time
        )

    @property
    def lists(self) -> Lists:
        station = self._station
        catalogue = SharedCatalogue(station.catalogue.item_list, station.files.learn_item_shapes)
        return Lists(
            self.copy, self.ledger, (SharedBlockList(self.cards.block_list_store), catalogue)
        )

    def health(self, last: Health | None) -> Health:
        """Counting takes long in an outage, so with `last` it keeps those counts."""
        station = self._station
        if last is None:
            counts = {state.value: n for state, n in station.queries.counts().by_state.items()}
            last = Health(counts=counts, tasks=station.journal.count_tasks())
        home = station.connections[0]
        is_known = home.reachable is not None or home.switched_off
        return replace(
            last,
            online=home.online if is_known else last.online,
            alerts=self._notices(),
            working_offline=station.facts.is_on(Switch.WORK_OFFLINE),
            out_of_service=station.facts.is_on(Switch.OUT_OF_SERVICE),
            disk_failing=station.database.failing,
        )

    def _notices(self) -> tuple[Notice, ...]:
        return tuple(Notice(each.key, each.text, each.since) for each in self.alerts.standing())

    def _new_line(self, database: HubDatabase) -> Line:
        station, copy, ledger, adoptions = self._station, self.copy, self.ledger, self.adoptions

        def act() -> None:
            adoptions.carry_out()
            self.roster.answer(
                lambda request: carry_out(request, station.review, station.tasks), self._notices
            )

        publisher = Publisher(
            self.name,
            self.keep,
            self._hasher.key,
            self.health,
            database,
            copy,
            ledger,
            self.feed,
            station.journal,
            self.cards,
            self.time,
        )
        reader = Reader(database, copy, ledger)
        parts = (reader, publisher, adoptions, self.waiting, self.feed, station.facts, self.time)
        return Line(database, Exchange(database, copy, ledger, *parts, act))

    def _postgres(self) -> HubDatabase:
        url = self._station.config.hub.url
        assert url is not None
        try:
            from kiosk.hub.postgres.database import PostgresHub
        except ImportError as error:
            raise HubRefusalError(_NO_EXTRA) from error
        return PostgresHub(url.reveal(), self.copy.sealer.check)
