"""Connects to whichever address of a host answers first, as RFC 8305 (Happy Eyeballs) describes."""

import ipaddress
import socket
import threading
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Future, wait
from functools import partial
from itertools import chain, zip_longest
from typing import Protocol, TypeVar

from kiosk.transport.wire import Deadline

_HEAD_START_SECONDS = 0.25
# Where each name last answered. It is tried first, so a dead route costs one head start only.
_last_good: dict[str, tuple[str, int]] = {}


class _Closable(Protocol):
    def close(self) -> None: ...


T = TypeVar("T")
C = TypeVar("C", bound=_Closable)


def connect_to_any(
    host: str, port: int, deadline: Deadline, connect: Callable[[tuple[str, int], float], C]
) -> C:
    """`connect` takes an address and a timeout. Raises its last failure, or an `OSError`."""
    untried = _addresses(host, port, deadline)
    if len(untried) == 1:
        return connect(untried[0], deadline.remaining_seconds())
    trying: dict[Future[C], tuple[str, int]] = {}
    failure: BaseException | None = None
    try:
        while untried or trying:
            seconds = deadline.remaining_seconds()
            if untried:
                address = untried.pop(0)
                trying[_in_thread(partial(connect, address, seconds))] = address
            patience = min(seconds, _HEAD_START_SECONDS) if untried else seconds
            for attempt in wait(trying, patience, FIRST_COMPLETED).done:
                address = trying.pop(attempt)
                if not (failure := attempt.exception()):
                    _last_good[host] = address
                    return attempt.result()
    finally:
        for attempt in trying:
            attempt.add_done_callback(lambda late: late.exception() or late.result().close())
    raise failure or OSError("the name has no address")


def _addresses(host: str, port: int, deadline: Deadline) -> list[tuple[str, int]]:
    try:
        return [(str(ipaddress.ip_address(host)), port)]
    except ValueError:
        # The resolver takes no timeout.
        look_up = _in_thread(partial(socket.getaddrinfo, host, port, type=socket.SOCK_STREAM))
    by_family: dict[int, list[tuple[str, int]]] = {}
    for family, *_, address in look_up.result(deadline.remaining_seconds()):
        scope = f"%{address[3]}" if len(address) == 4 and address[3] else ""
        by_family.setdefault(family, []).append((f"{address[0]}{scope}", int(address[1])))
    in_turn = filter(None, chain(*zip_longest(*by_family.values())))
    return sorted(in_turn, key=lambda address: address != _last_good.get(host))


def _in_thread(work: Callable[[], T]) -> Future[T]:
    """An executor's threads could not be left behind when the program ends."""
    future = Future[T]()

    def run() -> None:
        try:
            future.set_result(work())
        except Exception as error:
            future.set_exception(error)

    threading.Thread(target=run, name="connecting", daemon=True).start()
    return future
