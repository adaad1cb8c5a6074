"""The demo library on a loopback port."""

import selectors
import socket
import ssl
import threading
from contextlib import suppress
from pathlib import Path
from typing import Literal, Self

from kiosk.demo.books.library import DemoLibrary
from kiosk.demo.connection import (
    HttpConnection,
    NewlineTcpConnection,
    Sip2Connection,
    TcpConnection,
)
from kiosk.demo.faults import Faults
from kiosk.demo.ncip.handler import serve_ncip
from kiosk.demo.sip2.handler import serve_sip2
from kiosk.demo.system import System

Transport = Literal["http", "https", "tcp", "sip2", "sip2s"]
HOST = "127.0.0.1"


class DemoServer:
    """`certificate` is a PEM file with the key and the chain; `client_ca` demands a client's.

    The default transport is `http`, or `sip2` for a system that speaks only that.
    """

    def __init__(
        self,
        library: DemoLibrary | None = None,
        *,
        transport: Transport | None = None,
        port: int = 0,
        certificate: Path | None = None,
        client_ca: Path | None = None,
        system: System | None = None,
    ) -> None:
        system = system or System()
        transport = transport or ("sip2" if system.sip2_only else "http")
        secure = transport in ("https", "sip2s")
        if secure != (certificate is not None) or (client_ca and not certificate):
            raise ValueError(
                "Each of https and sip2s needs a certificate, and no other transport takes one."
            )
        self.library = library or DemoLibrary()
        self.transport = transport
        self.system = system
        self.faults = Faults(sip2=self.speaks_sip2)
        self.port = port
        self._tls = _tls_context(certificate, client_ca) if certificate else None
        self._lock = threading.Lock()
        self._listener: _Listener | None = None

    @property
    def speaks_sip2(self) -> bool:
        return self.transport in ("sip2", "sip2s")

    @property
    def system(self) -> System:
        return self._system

    @system.setter
    def system(self, system: System) -> None:
        system.check_protocol(sip2=self.speaks_sip2)
        self._system = system

    @property
    def url(self) -> str:
        """Known once the server has been started."""
        path = "/ncip" if self.transport in ("http", "https") else ""
        return f"{self.transport}://{HOST}:{self.port}{path}"

    @property
    def running(self) -> bool:
        return self._listener is not None

    def start(self) -> Self:
        with self._lock:
            if self._listener is None:
                self._listener = _Listener(self, self._tls)
                self.port = self._listener.port
        return self

    def stop(self) -> None:
        """Closes the port and every connection. Requests held before being applied are dropped."""
        with self._lock:
            if self._listener is not None:
                self._listener.close()
                self._listener = None

    def __enter__(self) -> Self:
        return self.start()

    def __exit__(self, *_: object) -> None:
        self.stop()


class _Listener:
    """Listens from one start to the next stop, with a thread for each connection."""

    def __init__(self, server: DemoServer, tls: ssl.SSLContext | None) -> None:
        self._server = server
        self._tls = tls
        self._socket = socket.create_server((HOST, server.port), backlog=128)
        self._socket.setblocking(False)
        self.port: int = self._socket.getsockname()[1]
        self._stopping = threading.Event()
        # Closing the writer wakes the thread that waits for connections.
        self._wakeup_reader, self._wakeup_writer = socket.socketpair()
        self._lock = threading.Lock()
        self._clients: dict[threading.Thread, socket.socket] = {}
        self._thread = threading.Thread(target=self._accept, name="demo-library", daemon=True)
        self._thread.start()

    def close(self) -> None:
        self._stopping.set()
        self._wakeup_writer.close()
        self._thread.join()
        with self._lock:
            clients = dict(self._clients)
            for peer in clients.values():
                with suppress(OSError):
                    peer.shutdown(socket.SHUT_RDWR)
        for thread in clients:
            thread.join()

    def _accept(self) -> None:
        with self._socket, self._wakeup_reader, selectors.DefaultSelector() as selector:
            selector.register(self._socket, selectors.EVENT_READ)
            selector.register(self._wakeup_reader, selectors.EVENT_READ)
            while selector.select() and not self._stopping.is_set():
                with suppress(OSError):
                    self._start_thread(self._socket.accept()[0])

    def _start_thread(self, peer: socket.socket) -> None:
        peer.setblocking(True)
        peer.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        thread = threading.Thread(target=self._serve, args=(peer,), daemon=True)
        with self._lock:
            # A second handle, because TLS takes over the first and `close` must reach it.
            self._clients[thread] = peer.dup()
        thread.start()

    def _serve(self, peer: socket.socket) -> None:
        try:
            with suppress(OSError):
                if self._tls:
                    peer = self._tls.wrap_socket(peer, server_side=True)
                self._serve_requests(peer)
        finally:
            peer.close()
            with self._lock:
                self._clients.pop(threading.current_thread()).close()

    def _serve_requests(self, peer: socket.socket) -> None:
        server = self._server
        library, faults, system = server.library, server.faults, server.system
        if server.speaks_sip2:
            serve_sip2(Sip2Connection(peer, self._stopping), library, faults, system)
            return
        tcp = NewlineTcpConnection if "needs-newline" in system.quirks else TcpConnection
        kind = tcp if server.transport == "tcp" else HttpConnection
        serve_ncip(kind(peer, self._stopping), library, faults, system)


def _tls_context(certificate: Path, client_ca: Path | None) -> ssl.SSLContext:
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    try:
        context.load_cert_chain(certificate)
    except OSError:
        raise ValueError(
            f"{certificate} is not a PEM file with a key and its certificate."
        ) from None
    if client_ca:
        context.verify_mode = ssl.CERT_REQUIRED
        try:
            context.load_verify_locations(client_ca)
        except OSError:
            raise ValueError(f"{client_ca} is not a PEM file with a CA's certificate.") from None
    return context
