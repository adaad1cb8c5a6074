"""A child process: `kiosk run`, or an empty window of the same size.

It prints its megabytes at the first frame of the welcome screen, again once it has come to rest,
and then the share of a core that it takes for as many seconds as it is told.
"""

import sys
import time
from functools import partial

from tests.benchmarks.memory import megabytes_of

_SETTLE_MS = 4000
_EMPTY = b"import QtQuick\nWindow { width: Screen.width; height: Screen.height; visible: true }"


def report(view, is_shown, idle_seconds):
    from PySide6.QtCore import QCoreApplication, QTimer

    def drawn():
        if is_shown():
            print(megabytes_of(), flush=True)
            view.frameSwapped.disconnect(drawn)
            # With OpenGL, this is not the GUI thread.
            QTimer.singleShot(_SETTLE_MS, view, rested)

    def rested():
        print(megabytes_of(), flush=True)
        began, used = time.perf_counter(), time.process_time()

        def end():
            print((time.process_time() - used) / (time.perf_counter() - began), flush=True)
            QCoreApplication.exit(0)

        QTimer.singleShot(round(idle_seconds * 1000), end)

    view.frameSwapped.connect(drawn)


def empty_window():
    from PySide6.QtGui import QGuiApplication
    from PySide6.QtQml import QQmlApplicationEngine
    from PySide6.QtQuick import QQuickWindow

    app = QGuiApplication([])
    engine = QQmlApplicationEngine()
    engine.loadData(_EMPTY)
    (view,) = engine.rootObjects()
    assert isinstance(view, QQuickWindow)
    report(view, lambda: True, 0)
    app.exec()


def kiosk(config, idle_seconds):
    from kiosk.cli import running
    from kiosk.cli.main import main

    open_display = running.open_display

    def open_and_watch():
        # Not sooner, so that the command loads things in its own order.
        open_display()
        from kiosk.gui import lifetime

        lifetime.serve = partial(watched, lifetime.serve)

    def watched(serve, window):
        report(window.view, lambda: window.kiosk.session.screen == "welcome", float(idle_seconds))
        serve(window)

    running.open_display = open_and_watch
    sys.argv = ["kiosk", "--config", config, "run"]
    main()


if __name__ == "__main__":
    kiosk(*sys.argv[1:]) if sys.argv[1:] else empty_window()
