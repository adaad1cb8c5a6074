"""Opens a connection on which nothing can wait for ever, at this end or at the server's."""

import socket
import time
from collections.abc import Generator
from dataclasses import dataclass
from typing import Any, TypeVar

import psycopg
from psycopg.rows import TupleRow

from kiosk.circulation.ports.hub import HubRefusalError
from kiosk.config.hub_address import SYSTEM_ROOTS, HubAddress
from kiosk.hub.postgres.faults import StalledError, explained
from kiosk.hub.postgres.roots import system_roots
from kiosk.transport.addresses import connect_to_any
from kiosk.transport.wire import Deadline

T = TypeVar("T")

# Small, since what waits in it cannot be seen to move.
_SEND_BUFFER_BYTES = 65_536
_SESSION = {
    "default_transaction_isolation": "read committed",
    # So that a frozen or vanished station lets go of its locks and its connection.
    "idle_in_transaction_session_timeout": "5s",
    "lock_timeout": "8s",
    "statement_timeout": "5min",
    "tcp_keepalives_idle": "30",
    "tcp_keepalives_interval": "10",
    "tcp_keepalives_count": "3",
    "tcp_user_timeout": "30s",
    # A plan is kept, and one made while the tables were empty would scan them ever after.
    "enable_seqscan": "off",
    "enable_bitmapscan": "off",
    "plan_cache_mode": "force_generic_plan",
    "jit": "off",
}


@dataclass(frozen=True, slots=True)
class Limits:
    connect_seconds: int = 3
    # For a small call, and for any silence within a large one.
    call_seconds: float = 10
    slowest_bytes_per_second: int = 16_000


class Connection(psycopg.Connection[TupleRow]):
    """psycopg has no time limit for a query, and a server's is no help when the line stalls."""

    _silence_seconds = 0.0
    _ends_at = 0.0

    def allow(self, limits: Limits, size_bytes: int = 0) -> None:
        """Starts the clock for a call that may move so much."""
        self._silence_seconds = limits.call_seconds
        seconds = limits.call_seconds + size_bytes / limits.slowest_bytes_per_second
        self._ends_at = time.monotonic() + seconds

    def wait(self, gen: Generator[Any, Any, T], *args: Any, **kwargs: Any) -> T:
        return super().wait(self._timed(gen), *args, **kwargs)

    def _timed(self, steps: Generator[Any, Any, T]) -> Generator[Any, Any, T]:
        """Each step says what to wait for, and is told ten times a second whether it came."""
        moved_at = time.monotonic()
        try:
            wanted = next(steps)
            while True:
                ready = yield wanted
                now = time.monotonic()
                if ready:
                    moved_at = now
                if now > min(self._ends_at, moved_at + self._silence_seconds):
                    raise StalledError
                wanted = steps.send(ready)
        except StopIteration as end:
            result: T = end.value
            return result


def connect(address: HubAddress, limits: Limits) -> Connection:
    """Raises psycopg's errors, or `OSError`."""
    connection = _reach(address, limits)
    try:
        if not address.is_socket:
            with socket.socket(fileno=socket.dup(connection.fileno())) as line:
                line.setblocking(False)
                line.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, _SEND_BUFFER_BYTES)
        connection.allow(limits)
        connection.execute(";".join(f"SET {name} = '{to}'" for name, to in _SESSION.items()))
        # A standby would answer reads, with what may be long out of date.
        if connection.execute("SHOW transaction_read_only").fetchone() == ("on",):
            raise psycopg.errors.ReadOnlySqlTransaction
    except BaseException:
        connection.close()
        raise
    return connection


def options_for(address: HubAddress) -> dict[str, str]:
    """Every option that a PG* variable or a service file could set is given, so none does."""
    options = {
        option.keyword.decode(): (option.compiled or b"").decode()
        for option in psycopg.pq.Conninfo.get_defaults()
        if option.envvar and option.keyword != b"service"
    }
    # These may not be empty, and an older libpq lacks them.
    for name, usual in (
        ("require_auth", "scram-sha-256,md5,password,gss,sspi,none"),
        ("sslcertmode", "allow"),
        ("min_protocol_version", "3.0"),
        ("max_protocol_version", "3.0"),
    ):
        if name in options:
            options[name] = usual
    options |= address.options
    options |= {
        "application_name": "ncip-kiosk",
        "client_encoding": "UTF8",
        "gssencmode": "disable",
        "sslmode": address.sslmode,
    }
    if address.sslmode.startswith("verify") and options["sslrootcert"] in ("", SYSTEM_ROOTS):
        options["sslrootcert"] = system_roots()
    return options


def _reach(address: HubAddress, limits: Limits) -> Connection:
    options: dict[str, Any] = options_for(address) | {"connect_timeout": limits.connect_seconds}
    if address.is_socket:
        return Connection.connect(autocommit=True, **options)
    failures = list[psycopg.Error]()

    def attempt(place: tuple[str, int], seconds: float) -> Connection:
        try:
            at: dict[str, Any] = options | {"host": address.host, "hostaddr": place[0]}
            return Connection.connect(autocommit=True, **at)
        except psycopg.Error as error:
            failures.append(error)
            raise

    try:
        host = options["hostaddr"] or address.host
        return connect_to_any(host, int(options["port"]), Deadline(limits.connect_seconds), attempt)
    except (psycopg.Error, OSError):
        # Of a name's addresses, the one that answered has most to say.
        for failure in failures:
            if isinstance(explained(failure, address), HubRefusalError):
                raise failure from None
        raise
