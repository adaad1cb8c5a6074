"""A running station that serves metrics, and what Prometheus would read from it."""

import socket
from contextlib import closing, contextmanager
from http.client import HTTPConnection

from prometheus_client.parser import text_string_to_metric_families

from kiosk.config.loading import load_config
from kiosk.station.wiring import Station
from tests.support.command import write_config
from tests.support.waiting import wait_until


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def page(port):
    """None while nothing listens."""
    with closing(HTTPConnection("127.0.0.1", port, timeout=10)) as link:
        try:
            link.request("GET", "/metrics")
        except ConnectionRefusedError:
            return None
        return link.getresponse().read().decode()


def samples(port):
    return [one for kind in text_string_to_metric_families(page(port)) for one in kind.samples]


def value(port, name, **labels):
    found = (one.value for one in samples(port) if (one.name, one.labels) == (name, labels))
    return next(found, None)


def open_station(folder, url, port, more="", clock=None):
    config = write_config(folder, url, more=f"{more}\n[metrics]\nport = {port}")
    return Station(load_config(config), clock=clock)


@contextmanager
def monitored_station(folder, url, more="", clock=None):
    port = free_port()
    with open_station(folder, url, port, more, clock) as station:
        station.start_recovery()
        wait_until(lambda: page(port))
        yield station, port
