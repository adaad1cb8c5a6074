"""A child process that plays visits at the real window, in its real event loop, and prints JSON.

A script is a generator. It yields a condition to wait for, or the seconds that a person takes.
"""

import itertools
import json
import os
import sys
import time
import traceback
from functools import partial
from pathlib import Path

from PySide6.QtCore import QCoreApplication, Qt, QTimer

from kiosk.config.loading import load_config
from kiosk.demo.books.catalogue import PIN
from kiosk.gui.common.services import Services
from kiosk.gui.demo.robot import Robot
from kiosk.gui.lifetime import serve
from kiosk.gui.qt_startup import start_qt
from kiosk.gui.window import Window
from tests.benchmarks.library import card, shelved
from tests.benchmarks.memory import megabytes_of

SCANS_A_VISIT = 10
WARM_VISITS = 200
_PATIENCE_SECONDS = 60
_BETWEEN_SCANS_SECONDS = 0.15
# Replay resumes two seconds after a scan.
_LET_REPLAY_RESUME_SECONDS = 3.2


class Player:
    def __init__(self, window):
        self.kiosk, self.services, self.view = window.kiosk, window.services, window.view
        self.robot = Robot(window)
        self.scan_seconds = []
        self._frames = 0
        self._scanned_at = self._settled = None
        self.view.frameSwapped.connect(self._drawn)
        self.kiosk.transactions.settled.connect(self._answered)

    def _answered(self, transaction):
        assert transaction.is_recorded, transaction
        self._settled = True

    def _drawn(self):
        self._frames += 1
        if self._scanned_at and self._settled:
            self.scan_seconds.append(time.perf_counter() - self._scanned_at)
            self._scanned_at = None

    def shown(self, screen):
        yield lambda: self.kiosk.session.screen == screen
        frames = self._frames
        self.view.update()
        yield lambda: self._frames > frames

    def sign_in(self, number):
        self.robot.scan(card(number))
        yield from self.shown("pin")
        for digit in PIN:
            self.kiosk.typing.type(digit)
        self.kiosk.sign_in.submit()
        yield from self.shown("borrow")

    def scan(self, barcode):
        self._settled, self._scanned_at = False, time.perf_counter()
        self.robot.scan(barcode)
        yield lambda: self._scanned_at is None

    def finish(self):
        self.kiosk.summary.finish()
        yield from self.shown("summary")
        self.kiosk.sign_out()
        yield from self.shown("welcome")

    def borrow_or_return(self, visit, items, pause_seconds=0):
        """Each even visit borrows, and the next brings the same books back."""
        if visit % 2 == 0:
            yield from self.sign_in(visit // 2 % 10)
        else:
            self.kiosk.go("return")
            yield from self.shown("return")
        for place in range(items):
            yield pause_seconds(place) if callable(pause_seconds) else pause_seconds
            yield from self.scan(shelved(visit // 2 % 20 * items + place))
        yield from self.finish()


def scans(player, count, during_replay=False):
    def pause_seconds(place):
        return (
            _LET_REPLAY_RESUME_SECONDS if during_replay and place == 0 else _BETWEEN_SCANS_SECONDS
        )

    for visit in range(int(count) // SCANS_A_VISIT):
        yield from player.borrow_or_return(visit, SCANS_A_VISIT, pause_seconds)
    status = player.services.station.status()
    return {"seconds": player.scan_seconds, "waiting": status.counts.waiting}


def stalls(player, count):
    ticks = []
    timer = QTimer(interval=1, timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(lambda: ticks.append(time.perf_counter()))
    timer.start()
    for visit in range(int(count)):
        yield from player.borrow_or_return(visit, 3, _BETWEEN_SCANS_SECONDS)
    timer.stop()
    return {"seconds": max(later - earlier for earlier, later in itertools.pairwise(ticks))}


def growth(player, count):
    for visit in range(int(count)):
        if visit == min(WARM_VISITS, int(count) // 2):
            warm = megabytes_of()
        yield from player.borrow_or_return(visit, 2)
        player.scan_seconds.clear()
    return {"warm": warm, "last": megabytes_of()}


def whole(player, script):
    yield from player.shown("welcome")
    # The first patron does not arrive in the kiosk's first moments.
    yield 3
    print(json.dumps((yield from script(player))))
    QCoreApplication.exit(0)


def drive(script, waiting_for=None, deadline=None):
    try:
        if waiting_for is None or waiting_for():
            waiting_for, deadline = next(script), time.monotonic() + _PATIENCE_SECONDS
        elif time.monotonic() > deadline:
            script.throw(TimeoutError)
    except StopIteration:
        return
    except Exception:
        # The kiosk would survive it, and wait for the next patron.
        traceback.print_exc()
        os._exit(1)
    if callable(waiting_for):
        QTimer.singleShot(2, partial(drive, script, waiting_for, deadline))
    else:
        QTimer.singleShot(round(waiting_for * 1000), partial(drive, script))


def main(config, name, count):
    scripts = {
        "scans": scans,
        "scans-in-replay": partial(scans, during_replay=True),
        "stalls": stalls,
        "growth": growth,
    }
    start_qt()
    window = Window(Services(load_config(Path(config))))
    script = whole(Player(window), partial(scripts[name], count=count))
    QTimer.singleShot(0, partial(drive, script))
    serve(window)


if __name__ == "__main__":
    main(*sys.argv[1:])
