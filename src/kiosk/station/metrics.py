"""The opt-in Prometheus endpoint. Whatever stops it raises an alert, and the station goes on."""

from collections.abc import Callable, Sequence
from datetime import datetime
from threading import Lock
from typing import TYPE_CHECKING

from kiosk.circulation.model.stations import StationView
from kiosk.circulation.ports.alerts import Alerts
from kiosk.config.model import Config
from kiosk.station.status import Status

if TYPE_CHECKING:
    from kiosk.station.metrics_server import MetricsServer

_ALERT = "metrics"


class Metrics:
    def __init__(
        self,
        config: Config,
        read_status: Callable[[], Status],
        now: Callable[[], datetime],
        alerts: Alerts,
        read_stations: Callable[[], Sequence[StationView]] = tuple,
    ) -> None:
        self._config = config
        self._read_status = read_status
        self._read_stations = read_stations
        self._now = now
        self._alerts = alerts
        self._server: MetricsServer | None = None
        self._is_closed = False
        self._lock = Lock()

    def keep_serving(self) -> None:
        """Called again and again, so that a port which comes free is taken up."""
        port = self._config.metrics.port
        if port and not self._server and (fault := self._start(self._config.metrics.host, port)):
            self._alerts.post(_ALERT, f"Metrics are not being served. {fault}")
        else:
            self._alerts.clear(_ALERT)

    def observe_latency(self, agency: str, seconds: float) -> None:
        if server := self._server:
            server.page.observe_latency(agency, seconds)

    def close(self) -> None:
        with self._lock:
            self._is_closed = True
            server, self._server = self._server, None
        if server:
            server.stop()

    def _start(self, host: str, port: int) -> str | None:
        try:
            from kiosk.station.metrics_page import MetricsPage
            from kiosk.station.metrics_server import MetricsServer
        except ImportError:
            return 'A package is missing. Install it with: pip install "ncip-kiosk[metrics]"'
        try:
            page = MetricsPage(self._config, self._read_status, self._now, self._read_stations)
            server = MetricsServer(host, port, page)
        except (OSError, UnicodeError) as error:
            return f"Port {port} of {host} cannot be used: {error}. Check [metrics] in the config."
        with self._lock:
            if self._is_closed:
                server.server_close()
            else:
                server.start()
                self._server = server
        return None
