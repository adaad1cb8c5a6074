"""A client to test, replies to feed it, and a server that says exactly what it is told to."""

import re
import socket
import socketserver
import threading
from contextlib import suppress
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

from kiosk.circulation.model.records import PatronId
from kiosk.circulation.ports.library import ItemId, LoanRequest, When

CARD, ITEM, PIN = "20000000000002", "30000000000001", "7319"
NOW = datetime(2026, 3, 4, 5, 6, 7, 890_000, tzinfo=UTC)
LIVE = When(NOW)
LOAN = LoanRequest(PatronId(CARD), ItemId(ITEM), LIVE)
CHICAGO = ZoneInfo("America/Chicago")


def user(value=CARD):
    return f"<UserId><UserIdentifierValue>{value}</UserIdentifierValue></UserId>"


def item(value=ITEM):
    return f"<ItemId><ItemIdentifierValue>{value}</ItemIdentifierValue></ItemId>"


def money(name, minor, currency="USD"):
    return (
        f"<{name}><CurrencyCode>{currency}</CurrencyCode>"
        f"<MonetaryValue>{minor}</MonetaryValue></{name}>"
    )


def problem(kind, detail="", value=""):
    return (
        f"<Problem><ProblemType>{kind}</ProblemType><ProblemDetail>{detail}</ProblemDetail>"
        f"<ProblemValue>{value}</ProblemValue></Problem>"
    )


def reply(service, *parts):
    """With no service, the parts stand directly under the root."""
    inside = "".join(parts)
    if service:
        inside = f"<{service}Response>{inside}</{service}Response>"
    return f'<NCIPMessage xmlns="http://www.niso.org/2008/ncip">{inside}</NCIPMessage>'.encode()


DUE = "<DateDue>2026-04-01T12:00:00Z</DateDue>"
LENT = reply("CheckOutItem", item(), user(), DUE)


def http(body=b"", status=200, **headers):
    fields = {"Content_Length": len(body), **headers}
    lines = "".join(f"{name.replace('_', '-')}: {value}\r\n" for name, value in fields.items())
    return f"HTTP/1.1 {status} Status\r\n{lines}\r\n".encode() + body


class ScriptedServer(socketserver.ThreadingTCPServer):
    """Answers each request with the next step, and repeats the last.

    A step is bytes to send, or a function of the socket, after which the connection is closed.
    """

    daemon_threads = True

    def __init__(self, steps, scheme="http"):
        super().__init__(("127.0.0.1", 0), None)
        self.steps, self.requests, self.connections = list(steps), [], 0
        self.port = self.server_address[1]
        self.url = f"{scheme}://127.0.0.1:{self.port}" + ("" if scheme == "tcp" else "/ncip")
        self.stopping = threading.Event()
        threading.Thread(target=self.serve_forever, args=(0.005,), daemon=True).start()

    @property
    def sent(self):
        return [request.decode() for request in self.requests]

    def finish_request(self, request, client_address):
        self.connections += 1
        request.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        with suppress(OSError):
            while received := _read_request(request):
                self.requests.append(received)
                step = self.steps.pop(0) if len(self.steps) > 1 else self.steps[0]
                if callable(step):
                    step(request)
                    return
                request.sendall(step)

    def stop(self):
        self.stopping.set()
        self.shutdown()
        self.server_close()


def _read_request(connection):
    data = b""
    while chunk := connection.recv(65536):
        data += chunk
        head, blank_line, body = data.partition(b"\r\n\r\n")
        length = re.search(rb"(?i)content-length: (\d+)", head)
        if blank_line and len(body) >= (int(length[1]) if length else 0):
            return data
        if data.startswith(b"<") and data.endswith(b"Message>\n"):
            return data
    return None
