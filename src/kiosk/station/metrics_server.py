"""Serves the metrics page over HTTP."""

import logging
import os
import socket
from socketserver import ThreadingTCPServer
from threading import Thread

from prometheus_client import MetricsHandler

from kiosk.station.metrics_page import MetricsPage

log = logging.getLogger(__name__)

_SILENT_CLIENT_SECONDS = 5


class MetricsServer(ThreadingTCPServer):
    """prometheus-client's own server waits for ever on a silent client, and asks DNS at start."""

    daemon_threads = True
    # On Windows this would let two programs share the port.
    allow_reuse_address = os.name == "posix"

    def __init__(self, host: str, port: int, page: MetricsPage) -> None:
        class Handler(MetricsHandler):
            registry = page.registry
            timeout = _SILENT_CLIENT_SECONDS

        self.page = page
        self.address_family = socket.AF_INET6 if ":" in host else socket.AF_INET
        super().__init__((host, port), Handler)

    def start(self) -> None:
        Thread(target=self.serve_forever, name="metrics server", daemon=True).start()

    def stop(self) -> None:
        self.shutdown()
        self.server_close()

    def handle_error(self, request: object, client_address: object) -> None:
        log.debug("a scrape was cut short", exc_info=True)
