"""Cuts the station's connection and loses its messages, inside TLS too, with no proxy to set up."""

import re

from httpcore._backends.sync import SyncStream

from kiosk.circulation.model.answers import Obstacle
from kiosk.circulation.model.events import Action
from kiosk.transport.http_deadline import DeadlineBackend
from kiosk.transport.sockets import Socket
from kiosk.transport.wire import NoAnswerError, NotSentError

_CHANGES = {
    Action.CHECKOUT: rb"\A11|[<:]CheckOutItem>",
    Action.CHECKIN: rb"\A09|[<:]CheckInItem>",
    Action.RENEW: rb"\A29|[<:]RenewItem>",
    Action.PAY: rb"\A37|[<:]CreateUserFiscalTransaction>",
}


class WireFaults:
    def __init__(self, monkeypatch):
        self.is_cut = False
        self._to_lose = None
        self._lost = {}
        for owner, name, faulty in (
            (Socket, "__init__", self._connect),
            (Socket, "send", self._send),
            (Socket, "receive", self._receive),
            (DeadlineBackend, "connect_tcp", self._connect),
            (SyncStream, "write", self._send),
            (SyncStream, "read", self._receive),
        ):
            monkeypatch.setattr(owner, name, faulty(getattr(owner, name)))

    def lose(self, action, part):
        """`part` is "request" or "reply", of the next such change."""
        self._to_lose = (action, part)

    def _connect(self, connect):
        def faulty(*arguments, **options):
            self._refuse_if_cut()
            return connect(*arguments, **options)

        return faulty

    def _send(self, send):
        def faulty(connection, data, limit):
            self._refuse_if_cut()
            if self._to_lose and re.search(_CHANGES[self._to_lose[0]], data):
                self._lost[connection], self._to_lose = self._to_lose[1], None
            if self._lost.get(connection) != "request":
                send(connection, data, limit)

        return faulty

    def _receive(self, receive):
        def faulty(connection, *limits):
            if connection not in self._lost:
                return receive(connection, *limits)
            if self._lost.pop(connection) == "reply":
                receive(connection, *limits)
            connection.close()
            raise NoAnswerError("the trial lost the message")

        return faulty

    def _refuse_if_cut(self):
        if self.is_cut:
            raise NotSentError(Obstacle.OUTAGE, "the trial cut the connection")
