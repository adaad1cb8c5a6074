"""What a scrape gets. Every label comes from the config or from this file, so none names anyone."""

import logging
import time
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import datetime
from importlib.metadata import version
from threading import Lock, Thread

from prometheus_client import CollectorRegistry, Histogram, ProcessCollector
from prometheus_client.core import GaugeMetricFamily, InfoMetricFamily, Metric
from prometheus_client.registry import Collector

from kiosk.circulation.model.stations import HELP_ALERT, Standing, StationView
from kiosk.circulation.ports.journal import StorageError
from kiosk.config.model import Config
from kiosk.station.status import HubStatus, Status

log = logging.getLogger(__name__)

_LATENCY_BUCKETS_SECONDS = (0.05, 0.1, 0.25, 0.5, 1, 2, 3, 5, 10, 30)
# However often it is scraped, the journal is read no more often than this.
_FRESH_SECONDS = 1.0
# Well inside Prometheus's own limit of 10 s, so that a hung disk is not taken for a dead station.
_PATIENCE_SECONDS = 3.0

# By an alert's key, up to any colon. What follows a colon can be an entry's number.
_DEVICES = {
    "card-reader": "card-reader",
    "card-reader-fault": "card-reader",
    "terminal": "card-reader",
    "mail": "mail",
    "printer": "printer",
    "scanner": "scanner",
    "security-desensitise": "security",
    "security-resensitise": "security",
    "sounds": "sounds",
    "speech": "speech",
}
_KINDS = {
    "access": "library",
    "changes": "library",
    "look-up": "library",
    "stuck": "library",
    "block-list": "block-list",
    "charge": "card-payment",
    "card-receipt": "card-payment",
    "card-receipt-mail": "card-payment",
    "clock": "clock",
    "damaged": "damaged-journal",
    HELP_ALERT: "help",
    "hub": "hub",
    "old-folder": "old-folder",
    "tag": "security-tag",
}
_OTHER = "other"


class _Reader:
    """Reads the status on one thread at a time, which a scrape waits for only so long."""

    def __init__(
        self, read_status: Callable[[], Status], read_stations: Callable[[], Sequence[StationView]]
    ) -> None:
        self._read_status = read_status
        self._read_stations = read_stations
        # Read with the status.
        self.stations: Sequence[StationView] = ()
        self._status: Status | None = None
        self._read_at = float("-inf")
        self._reading: Thread | None = None
        self._lock = Lock()

    def status(self) -> Status | None:
        """None when the journal cannot be read."""
        with self._lock:
            reading = self._reading
            is_stale = time.monotonic() - self._read_at > _FRESH_SECONDS
            if reading is None or (is_stale and not reading.is_alive()):
                reading = self._reading = Thread(target=self._read, name="scrape", daemon=True)
                reading.start()
        reading.join(_PATIENCE_SECONDS)
        return None if reading.is_alive() else self._status

    def _read(self) -> None:
        try:
            self._status = self._read_status()
            self.stations = self._stations()
        except StorageError:
            self._status = None
        except Exception:
            log.exception("the station's status could not be read")
            self._status = None
        self._read_at = time.monotonic()

    def _stations(self) -> Sequence[StationView]:
        """A station whose copy of the hub cannot be read still serves patrons."""
        try:
            return self._read_stations()
        except StorageError:
            return ()


class MetricsPage(Collector):
    def __init__(
        self,
        config: Config,
        read_status: Callable[[], Status],
        now: Callable[[], datetime],
        read_stations: Callable[[], Sequence[StationView]] = tuple,
    ) -> None:
        self._about = {"station": config.station.id, "version": version("ncip-kiosk")}
        self._reader = _Reader(read_status, read_stations)
        self._now = now
        self.registry = CollectorRegistry()
        self.registry.register(self)
        ProcessCollector(registry=self.registry)
        self._latency = Histogram(
            "kiosk_exchange_duration_seconds",
            "How long a library took over each call that it answered.",
            ["library"],
            registry=self.registry,
            buckets=_LATENCY_BUCKETS_SECONDS,
        )
        for library in (config.library, *config.partners):
            self._latency.labels(library.agency)

    def observe_latency(self, agency: str, seconds: float) -> None:
        self._latency.labels(agency).observe(seconds)

    def collect(self) -> Iterator[Metric]:
        status = self._reader.status()
        yield InfoMetricFamily("kiosk", "This station's name and release.", value=self._about)
        causes = {"disk": status is None or status.disk_failing}
        if status:
            causes["staff"] = status.out_of_service
            yield from self._standing(status)
            yield from _alerts(status)
            if status.hub:
                yield from self._hub(status.hub, self._reader.stations)
        yield _by("kiosk_out_of_service", "1 while the station serves nobody.", "cause", causes)

    def _standing(self, status: Status) -> Iterator[Metric]:
        online = {library.agency: library.online for library in status.libraries}
        yield _by("kiosk_library_online", "1 while the library is in reach.", "library", online)
        yield GaugeMetricFamily(
            "kiosk_working_offline", "1 while staff choose to work offline.", status.working_offline
        )
        entries = {state.value: count for state, count in status.counts.by_state.items()}
        yield _by("kiosk_entries", "Unfinished entries in the journal.", "state", entries)
        yield GaugeMetricFamily("kiosk_tasks", "Tasks that are open for staff.", status.tasks)
        oldest = status.counts.oldest_waiting
        yield GaugeMetricFamily(
            "kiosk_backlog_age_seconds",
            "Age of the oldest queued or unsure entry, or 0.",
            self._age_seconds(oldest) if oldest else 0,
        )
        if status.block_list:
            yield GaugeMetricFamily(
                "kiosk_block_list_age_seconds",
                "Time since the block list was loaded.",
                self._age_seconds(status.block_list.loaded_at),
            )

    def _hub(self, hub: HubStatus, stations: Sequence[StationView]) -> Iterator[Metric]:
        for name, meaning, value in (
            ("online", "1 while the hub is in reach.", bool(hub.in_reach)),
            ("refused", "1 while the hub cannot be used until a person acts.", hub.is_refused),
            ("unpublished", "Changes here that the hub does not have yet.", hub.unpublished),
            ("waited_for", "Stations that replay is waiting for.", len(hub.waiting_for)),
            ("passed_over", "Stations that replay has gone on without.", len(hub.passed_over)),
        ):
            yield GaugeMetricFamily(f"kiosk_hub_{name}", meaning, value)
        if hub.last_exchange:
            yield GaugeMetricFamily(
                "kiosk_hub_exchange_age_seconds",
                "Time since the last whole exchange with the hub.",
                self._age_seconds(hub.last_exchange),
            )
        if stations:
            counts = Counter(station.standing for station in stations)
            standings = {standing.value: counts[standing] for standing in Standing}
            yield _by("kiosk_hub_stations", "The hub's stations.", "standing", standings)

    def _age_seconds(self, moment: datetime) -> float:
        return max(0.0, (self._now() - moment).total_seconds())


def _alerts(status: Status) -> Iterator[Metric]:
    faults = dict.fromkeys(_DEVICES.values(), False)
    others = Counter(dict.fromkeys([*_KINDS.values(), _OTHER], 0))
    for alert in status.alerts:
        topic = alert.key.partition(":")[0]
        if topic in _DEVICES:
            faults[_DEVICES[topic]] = True
        else:
            others[_KINDS.get(topic, _OTHER)] += 1
    yield _by("kiosk_device_fault", "1 while the device has an alert.", "device", faults)
    yield _by("kiosk_alerts", "Standing alerts other than device faults.", "kind", others)


def _by(name: str, meaning: str, label: str, values: Mapping[str, float]) -> Metric:
    family = GaugeMetricFamily(name, meaning, labels=[label])
    for key, value in values.items():
        family.add_metric([key], value)
    return family
