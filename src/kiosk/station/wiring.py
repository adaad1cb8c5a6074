"""The one place where the parts of a station are put together."""

import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from dataclasses import replace
from threading import Thread
from typing import TYPE_CHECKING, Self

from kiosk.circulation.card_payments import CardPayments
from kiosk.circulation.desk import Desk
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Reading
from kiosk.circulation.ports.connections import Libraries, display_name
from kiosk.circulation.ports.context import Context
from kiosk.circulation.ports.devices import CardTerminal
from kiosk.circulation.ports.hub import Hub, NoPeers
from kiosk.circulation.ports.journal import StorageError, Switch
from kiosk.circulation.review import Review
from kiosk.circulation.staff import Staff
from kiosk.circulation.stations import Stations
from kiosk.circulation.tasks import Tasks
from kiosk.circulation.titles import find_title, lacks_title
from kiosk.config.library import LibrarySettings
from kiosk.config.model import Config
from kiosk.devices.wiring import Devices
from kiosk.recovery.auto_replay import AutoReplay
from kiosk.recovery.clock import SystemClock, Timekeeper
from kiosk.recovery.connection_health import ConnectionContext, MonitoredConnection
from kiosk.recovery.stuck_alert import review_stuck
from kiosk.station.background import Background
from kiosk.station.connections import Connections
from kiosk.station.files import Files
from kiosk.station.folders.choosing import choose_folder
from kiosk.station.folders.hazards import review_data_folder
from kiosk.station.folders.left_behind import review_old_folders
from kiosk.station.leaving_hub import leave_hub
from kiosk.station.logs import start_log, stop_log
from kiosk.station.metrics import Metrics
from kiosk.station.pin_proof import is_pin_check_proved
from kiosk.station.status import LibraryStatus, Status
from kiosk.station.syncing import replay_lock_path, sync
from kiosk.station.system_clock import MachineClock
from kiosk.store.alerts import SqliteAlerts, SqliteAnchors, SqliteOutages
from kiosk.store.bulk import SqliteBulk
from kiosk.store.card_charges import SqliteCharges
from kiosk.store.catalogue.items import SqliteCatalogue
from kiosk.store.database import Database
from kiosk.store.folder import JOURNAL_FILE, KEY_FILE
from kiosk.store.hashing import Hasher, load_key
from kiosk.store.journal import SqliteJournal
from kiosk.store.loan_memory import SqliteLoanMemory
from kiosk.store.mail_outbox import SqliteOutbox
from kiosk.store.patron_cards import SqliteCards
from kiosk.store.presence import FilePresence
from kiosk.store.queries import Queries
from kiosk.store.retention import forget_old, scrub_if_due
from kiosk.store.shapes import SqliteShapes
from kiosk.store.staff import SqliteStaff
from kiosk.store.station_facts import Facts

if TYPE_CHECKING:
    from kiosk.hub.database import HubDatabase
    from kiosk.station.hub_link import HubLink
    from kiosk.station.hub_parts import HubParts

_HOUR_SECONDS = 3600
_GOODBYE_SECONDS = 2
_NAME_SECONDS = 2


class Station:
    """Opening one raises `StorageError` or `NewerFormatError`, and touches no network."""

    def __init__(
        self,
        config: Config,
        terminal: CardTerminal | None = None,
        clock: SystemClock | None = None,
        hub_database: "HubDatabase | None" = None,
    ) -> None:
        """`hub_database` stands in for the PostgreSQL that the config names."""
        self._hub_database = hub_database
        self.config = config = choose_folder(config)
        # Told how long each exchange with a library took: its agency, and the seconds.
        self.latency_listeners: list[Callable[[str, float], None]] = []
        self._title_search: Thread | None = None
        with ExitStack() as opened:
            try:
                self._open(config, terminal, clock or MachineClock(), opened)
            except OSError as error:
                raise StorageError(f"{config.data_dir} cannot be used: {error}.") from error
            self._opened = opened.pop_all()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        self._opened.close()

    def start_recovery(self) -> None:
        """Starts all that a station with a window does by itself."""
        background = self._background
        if hub := self.hub:
            hub.note_window_open()
            background.run("hub", hub.tick)
            background.repeat("hub's lists", hub.share_lists, 1)
        for connection in self.connections:
            lock_path = replay_lock_path(self.config.data_dir, connection)
            background.keep_up(
                connection.identity.agency, AutoReplay(self.context, connection), lock_path
            )
        background.repeat("forgetting", self.forget_old, _HOUR_SECONDS)
        background.repeat("tidying", self._tidy, 60)
        background.repeat("old folders", self.review_old_folders, 60)
        background.repeat("checking", self.database.check, 24 * _HOUR_SECONDS)
        if self.card_payments:
            background.repeat("card payments", self.card_payments.recover, 20)
        with suppress(StorageError):
            self.devices.note_start()
        background.repeat("mail", self.devices.tend_mail, 3 if self.devices.mailer else 600)
        background.repeat("sound", self.devices.sound_watch.try_if_due, 1)
        read_stations = self.stations.all if self.stations else tuple
        metrics = Metrics(self.config, self.status, self.time.now, self.alerts, read_stations)
        self._opened.callback(metrics.close)
        self.latency_listeners.append(metrics.observe_latency)
        background.repeat("metrics", metrics.keep_serving, 60)

    def sync(self, report: Callable[[Entry], None] = lambda entry: None) -> None:
        if self.card_payments:
            self.card_payments.recover()
        if self.hub is None:
            sync(self.context, self.connections, self.config.data_dir, report)
            return
        from kiosk.station.hub_sync import HubSync

        along = HubSync(self.hub, report)
        sync(self.context, self.connections, self.config.data_dir, along.report, along.goes_on)

    def forget_old(self, seconds: float | None = None) -> None:
        """With `seconds`, it leaves for later what it cannot do in about that time."""
        until = None if seconds is None else time.monotonic() + seconds
        self.bulk.tidy(until)
        if until is None:
            self.catalogue.forget_order()
        keep_days, known_days = self.config.station.keep_days, self.config.offline.known_days
        barcodes = self.config.scanner.barcodes
        # A clock that has jumped ahead must not forget anything too soon.
        if not self.time.stamp().doubtful:
            forget_old(self.database, self.time.now(), keep_days, known_days, until, barcodes)
        if self.hub and until is None:
            self.hub.forget_old()

    def review_old_folders(self) -> list[str]:
        """What staff must hear of work in a data folder that the config no longer names."""
        return review_old_folders(self.config, self.database, self.alerts)

    def probe(self) -> None:
        """Tries each library now, side by side."""
        with ThreadPoolExecutor(len(self.connections)) as pool:
            in_use = [each for each in self.connections if not each.switched_off]
            list(pool.map(MonitoredConnection.probe, in_use))
        for connection in self.connections:
            review_stuck(self.context, connection)

    def learn_name_of_owner(self, item: str) -> None:
        """For a station with no window, which has not asked. It waits only briefly."""
        for partner in self.connections[1:]:
            is_named = partner.identity.name or partner.description.name
            if partner is self.context.libraries.owner_of(item) and partner.online and not is_named:
                asking = Thread(target=partner.describe, daemon=True)
                asking.start()
                asking.join(_NAME_SECONDS)

    def with_title(self, entry: Entry) -> Entry:
        """For a command, which prints an entry once. It too waits only briefly."""
        if not lacks_title(entry) or (self._title_search and self._title_search.is_alive()):
            return entry
        found: list[str | None] = []

        def find() -> None:
            # It may outlive the station.
            with suppress(StorageError):
                found.append(find_title(self.context, entry))

        self._title_search = search = Thread(target=find, daemon=True)
        search.start()
        search.join(_NAME_SECONDS)
        return replace(entry, title=found[0]) if found else entry

    def status(self) -> Status:
        counts = self.queries.counts()
        if not counts.waiting:
            self._background.replayed = 0
        settings = (self.config.library, *self.config.partners)
        return Status(
            station=self.config.station.id,
            libraries=tuple(map(self._library_status, self.connections, settings)),
            counts=counts,
            tasks=self.journal.count_tasks(),
            alerts=tuple(self.alerts.standing()),
            block_list=self.cards.block_list(),
            catalogue=self.catalogue.item_list.info(),
            working_offline=self.facts.is_on(Switch.WORK_OFFLINE),
            out_of_service=self.facts.is_on(Switch.OUT_OF_SERVICE),
            disk_failing=not self.facts.can_write(),
            replayed=self._background.replayed,
            hub=self.hub.status() if self.hub else None,
        )

    def _library_status(
        self, connection: MonitoredConnection, settings: LibrarySettings
    ) -> LibraryStatus:
        proved = (
            is_pin_check_proved(self.facts, settings) if connection.abilities.check_pins else None
        )
        online = connection.online
        detail = "" if online else _why_offline(connection)
        return LibraryStatus(settings.agency, display_name(connection), online, detail, proved)

    def _open(
        self, config: Config, terminal: CardTerminal | None, clock: SystemClock, opened: ExitStack
    ) -> None:
        folder, policy = config.data_dir, config.policy
        opened.callback(stop_log, start_log(folder))
        self.database = database = Database(folder / JOURNAL_FILE)
        opened.callback(database.shut)
        hasher = Hasher(load_key(folder / KEY_FILE))
        self.facts = Facts(database)
        self.alerts = SqliteAlerts(database, clock.wall_seconds)
        review_data_folder(folder, self.alerts)
        self.time = Timekeeper(clock, SqliteAnchors(database), self.alerts)
        self.journal = SqliteJournal(database, policy.barcodes)
        self.bulk = SqliteBulk(database, Reading(policy.timezone, policy.currency), self.time)
        self.queries = Queries(database, policy.timezone)
        self.staff_log = SqliteStaff(database, hasher, self.time.now)
        self.catalogue = SqliteCatalogue(folder, policy, hasher, self.alerts)
        opened.callback(self.catalogue.close)
        self.presence = FilePresence(folder)
        opened.callback(self.presence.close)

        around = ConnectionContext(
            self.time, self.alerts, SqliteOutages(database), self.facts, on_latency=self._on_latency
        )
        clients = Connections(config, around)
        opened.callback(clients.close)
        self.connections = clients.connections
        self.devices = Devices(config, self.alerts, SqliteOutbox(database))
        opened.callback(self.devices.close)

        libraries = Libraries(self.connections, policy.barcodes)
        shared = self._open_hub(libraries, hasher, clock, opened)
        self.cards: SqliteCards = (
            shared.cards if shared else SqliteCards(database, hasher, self.alerts, policy.barcodes)
        )
        self.context = context = Context(
            policy,
            libraries,
            self.journal,
            SqliteLoanMemory(database, policy.barcodes),
            self.cards,
            SqliteShapes(database),
            self.presence,
            self.facts,
            self.alerts,
            self.time,
            self.catalogue,
            shared.order if shared else NoPeers(),
        )
        self.desk = Desk(context, self.devices.security)
        terminal = terminal or self.devices.terminal
        self.card_payments = (
            CardPayments(context, self.desk, terminal, SqliteCharges(database))
            if terminal
            else None
        )
        self.review = Review(context, self.staff_log)
        self.tasks = Tasks(context, self.review, self.staff_log, self.staff_hub)
        self.stations: Stations | None = None
        if self.staff_hub:
            self.stations = Stations(context, self.staff_hub, self.review, self.staff_log)
        self.staff = Staff(self.staff_log, self.time)
        self.files = Files(
            context,
            self.journal,
            self.bulk,
            self.cards,
            self.catalogue.item_list,
            self.staff_log,
            config.scanner,
        )
        self._background = Background(
            self.desk.activity, lambda: self.hub is not None and self.hub.is_holding_up_replay()
        )
        opened.callback(self._background.stop)

    def _open_hub(
        self, libraries: Libraries, hasher: Hasher, clock: SystemClock, opened: ExitStack
    ) -> "HubParts | None":
        self.hub: HubLink | None = None
        self.staff_hub: Hub | None = None
        if self.config.hub.url is None:
            with suppress(StorageError):
                leave_hub(self.database, self.alerts)
            return None
        from kiosk.station import hub_link, hub_parts, hub_staff

        parts = hub_parts.HubParts(self, libraries, hasher, clock, self._hub_database)
        self.hub = hub_link.HubLink(parts)
        self.staff_hub = hub_staff.StaffHub(parts, self.hub)
        opened.callback(self.hub.close, _GOODBYE_SECONDS)
        return parts

    def _tidy(self) -> None:
        self.bulk.tidy()
        scrub_if_due(self.database)

    def _on_latency(self, agency: str, seconds: float) -> None:
        for listener in self.latency_listeners:
            listener(agency, seconds)


def _why_offline(connection: MonitoredConnection) -> str:
    if connection.switched_off:
        return "Staff chose to work offline."
    failure = connection.last_failure
    return failure.detail if failure else "The connection is unsteady."
