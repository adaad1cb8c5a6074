"""A tiny SIP2 client for testing the demo library without the kiosk's own."""

import socket
from contextlib import suppress

BLANK = " " * 18
NOW = "20260310    150000"
LOGIN = "9300CNkiosk|COsecret|"
STATUS = "9900802.00"
FIELDS_START = {"10": 24, "12": 24, "16": 22, "18": 26, "24": 37, "30": 24, "36": 21, "38": 21}
FIELDS_START |= {"64": 61, "66": 29, "94": 3, "96": 2, "98": 36}


def signed(text, digit):
    text += f"AY{digit}AZ"
    return f"{text}{-sum(text.encode()) & 0xFFFF:04X}"


def patron(card, more="", summary=""):
    return f"63001{NOW}{summary:10}AOMAIN|AA{card}|{more}"


def item(barcode):
    return f"17{NOW}AOMAIN|AB{barcode}|"


def check_out(card, barcode, more="", *, flags="NN", at=NOW, due=BLANK):
    return f"11{flags}{at}{due}AOMAIN|AA{card}|AB{barcode}|AC|{more}"


def renew(card, barcode, *, flags="NN", at=NOW, due=BLANK):
    return f"29{flags}{at}{due}AOMAIN|AA{card}|AB{barcode}|"


def check_in(barcode, more="", *, no_block="N", at=NOW):
    return f"09{no_block}{NOW}{at}APMAIN|AOMAIN|AB{barcode}|AC|{more}"


def pay(card, amount, more="", currency="USD"):
    return f"37{NOW}0100{currency}BV{amount}|AOMAIN|AA{card}|{more}"


def hold(mode, card, barcode, more=""):
    return f"15{mode}{NOW}AOMAIN|AA{card}|AB{barcode}|{more}"


class Answer(str):
    """A reply with no terminator. It is empty if the server closed the connection."""

    __slots__ = ()

    def all(self, tag):
        fields = self[FIELDS_START[self[:2]] :].split("|")
        return [each[2:] for each in fields if each[:2] == tag]

    def one(self, tag):
        return next(iter(self.all(tag)), None)


class Client:
    def __init__(self, server, tls=None):
        self.socket = socket.create_connection(("127.0.0.1", server.port), 20)
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_hostname="127.0.0.1")
        self._buffer = b""

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.socket.close()

    def send(self, *messages):
        self.socket.sendall("".join(f"{each}\r" for each in messages).encode())

    def read_bytes(self):
        """One reply with its terminator."""
        with suppress(ConnectionError):
            while b"\r" not in self._buffer and (data := self.socket.recv(65536)):
                self._buffer += data
        end = self._buffer.find(b"\r") + 1
        end += self._buffer[end : end + 1] == b"\n"
        reply, self._buffer = self._buffer[:end], self._buffer[end:]
        return reply

    def read(self):
        return Answer(self.read_bytes().decode(errors="replace").strip("\r\n"))

    def ask(self, message):
        self.send(message)
        return self.read()
