import socketserver
import threading
from contextlib import ExitStack, closing, suppress

import pytest

from kiosk.config.library import LibrarySettings
from kiosk.sip2.client import Sip2Library
from tests.support.ncip_client import CHICAGO
from tests.support.settings import settings_of
from tests.support.sip2_replies import STATUS


class ScriptedServer(socketserver.ThreadingTCPServer):
    """Lets any station in, and answers each other request with the next step, repeating the last.

    A step is a reply, or a function of the socket after which the connection is closed.
    """

    daemon_threads = True

    def __init__(self, steps):
        super().__init__(("127.0.0.1", 0), None)
        self.steps, self.heard, self.connections = list(steps), [], 0
        self.greetings = {b"93": "941", b"99": STATUS}
        self.url = f"sip2://127.0.0.1:{self.server_address[1]}"
        threading.Thread(target=self.serve_forever, args=(0.005,), daemon=True).start()

    @property
    def codes(self):
        return [line[:2].decode() for line in self.heard]

    @property
    def asked(self):
        return [line for line in self.heard if line[:2] not in self.greetings]

    def finish_request(self, request, client_address):
        self.connections += 1
        unread = b""
        with suppress(OSError):
            while chunk := request.recv(65536):
                *lines, unread = (unread + chunk).split(b"\r")
                for line in lines:
                    self.heard.append(line)
                    step = self.greetings.get(line[:2]) or self._next_step()
                    if callable(step):
                        step(request)
                        return
                    request.sendall(step if isinstance(step, bytes) else f"{step}\r".encode())

    def _next_step(self):
        return self.steps.pop(0) if len(self.steps) > 1 else self.steps[0]


@pytest.fixture
def open_library(tmp_path):
    with ExitStack() as opened:

        def open_library(url, *, agency="MAIN", zone=CHICAGO, currency="USD", **keys):
            keys = {"auth": {"username": "station", "password": "sesame"}, **keys}
            settings = settings_of(LibrarySettings, url=url, agency=agency, **keys)
            library = Sip2Library(
                settings,
                settings.resolve_profile(),
                timezone=zone,
                currency=currency,
                trace_dir=tmp_path / "trace",
            )
            return opened.enter_context(closing(library))

        yield open_library


@pytest.fixture
def answering(open_library):
    """A client whose server gives these replies in turn. The server is its `.server`."""
    with ExitStack() as running:

        def answering(*steps, **settings):
            server = running.enter_context(ScriptedServer(steps))
            running.callback(server.shutdown)
            library = open_library(server.url, **settings)
            library.server = server
            return library

        yield answering
