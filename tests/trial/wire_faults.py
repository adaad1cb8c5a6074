"""Cuts the station's connection and loses its messages, inside TLS too, with no proxy to set up."""

import re

from kiosk.circulation.model.answers import Obstacle
from kiosk.circulation.model.events import Action
from kiosk.transport.connection import Connection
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
        connect, send, receive = Connection.__init__, Connection.send, Connection.receive

        def faulty_connect(connection, *arguments):
            self._refuse_if_cut()
            connect(connection, *arguments)

        def faulty_send(connection, data, deadline):
            self._refuse_if_cut()
            if self._to_lose and re.search(_CHANGES[self._to_lose[0]], data):
                self._lost[connection], self._to_lose = self._to_lose[1], None
            if self._lost.get(connection) != "request":
                send(connection, data, deadline)

        def faulty_receive(connection, deadline):
            if connection not in self._lost:
                return receive(connection, deadline)
            if self._lost.pop(connection) == "reply":
                receive(connection, deadline)
            connection.close()
            raise NoAnswerError("the trial lost the message")

        monkeypatch.setattr(Connection, "__init__", faulty_connect)
        monkeypatch.setattr(Connection, "send", faulty_send)
        monkeypatch.setattr(Connection, "receive", faulty_receive)

    def lose(self, action, part):
        """`part` is "request" or "reply", of the next such change."""
        self._to_lose = (action, part)

    def _refuse_if_cut(self):
        if self.is_cut:
            raise NotSentError(Obstacle.OUTAGE, "the trial cut the connection")
