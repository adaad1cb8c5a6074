"""The locked window, and the commands that open one."""

import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import closing

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QWindow
from PySide6.QtTest import QTest

from kiosk.gui.watchdog import Watchdog
from tests.support.command import KIOSK

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="tests what only Linux has")
DISPLAYS = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")


@pytest.fixture
def systemd(tmp_path_factory, monkeypatch):
    """A socket that stands where systemd's would."""
    path = str(tmp_path_factory.mktemp("run") / "notify")
    with closing(socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)) as listener:
        listener.bind(path)
        listener.settimeout(60)
        monkeypatch.setenv("NOTIFY_SOCKET", path)
        monkeypatch.setenv("WATCHDOG_USEC", "90000")
        yield listener


def kiosk_without_display(folder, *arguments, **variables):
    environment = {name: value for name, value in os.environ.items() if name not in DISPLAYS}
    return subprocess.run(
        [*KIOSK, *arguments],
        cwd=folder,
        env=environment | variables,
        capture_output=True,
        text=True,
    )


def test_a_patron_cannot_close_minimise_or_escape_the_window(open_kiosk):
    patron = open_kiosk(size=None)
    view, keys, modifiers = patron.window.view, Qt.Key, Qt.KeyboardModifier
    assert view.flags() & Qt.WindowType.FramelessWindowHint
    assert not view.close()
    for attempt in (view.showMinimized, view.showNormal, view.showMaximized, view.hide):
        attempt()
        patron.wait(lambda: view.visibility() == QWindow.Visibility.FullScreen, attempt.__name__)
    for key, modifier in (
        (keys.Key_Escape, modifiers.NoModifier),
        (keys.Key_F11, modifiers.NoModifier),
        (keys.Key_F4, modifiers.AltModifier),
        (keys.Key_Q, modifiers.ControlModifier),
    ):
        QTest.keyClick(view, key, modifier)
        patron.settle()
        assert view.visibility() == QWindow.Visibility.FullScreen


@linux_only
def test_the_watchdog_starves_while_the_window_s_thread_is_stuck(qtbot, systemd):
    def received():
        try:
            return systemd.recv(99)
        except BlockingIOError:
            return None

    systemd.setblocking(False)
    watchdog = Watchdog()
    watchdog.start()
    assert received() == b"READY=1"
    time.sleep(0.2)
    assert received() is None
    qtbot.waitUntil(lambda: received() == b"WATCHDOG=1")
    watchdog.stop()


@linux_only
def test_run_feeds_the_watchdog_refuses_a_twin_and_stops_when_told(command, systemd):
    with command.start("run") as first:
        try:
            assert [systemd.recv(99) for _ in range(3)] == [b"READY=1", *[b"WATCHDOG=1"] * 2]
            twin = command.in_own_process("run")
            assert (twin.status, "already open" in twin.err) == (2, True)
            first.send_signal(signal.SIGTERM)
            assert first.wait(60) == 0
        finally:
            first.kill()


@linux_only
def test_with_no_display_the_demo_plays_the_tour(tmp_path):
    done = kiosk_without_display(tmp_path, "demo", "--size", "1024x600", "--language", "ar")
    assert done.returncode == 0, done.stderr
    assert done.stderr == "There is no display, so the tour is played instead.\n"
    pictures = sorted((tmp_path / "tour").glob("*.png"))
    assert f"Saved {len(pictures)} pictures in {tmp_path / 'tour'}" in done.stdout
    names = {path.stem.partition("-")[2] for path in pictures}
    assert names > {"welcome", "borrow", "closed", "staff-desk", "staff-reports"}
    assert {QImage(path).size().toTuple() for path in pictures} == {(1024, 600)}


@linux_only
def test_with_no_display_run_says_so(command, tmp_path):
    done = kiosk_without_display(tmp_path, "--config", command.config, "run")
    assert (done.returncode, "there is no display" in done.stderr) == (2, True)


@linux_only
@pytest.mark.parametrize(
    ("library_file", "platform", "package"),
    [("libEGL.so.1", "offscreen", "libegl1"), ("libxcb-cursor.so.0", "xcb", "libxcb-cursor0")],
)
def test_a_missing_system_library_gives_the_install_line(tmp_path, library_file, platform, package):
    # The loader finds this first, and fails on it as it would on finding nothing.
    (tmp_path / library_file).touch()
    done = kiosk_without_display(
        tmp_path, "demo", LD_LIBRARY_PATH=str(tmp_path), QT_QPA_PLATFORM=platform
    )
    assert (done.returncode, "Traceback" in done.stderr) == (2, False)
    [line] = (line.split() for line in done.stderr.splitlines() if "apt" in line)
    assert (line[:3], package in line) == (["sudo", "apt", "install"], True)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [(["--size", "big"], "like 1920x1080"), (["--language", "xx"], "not one of en, es")],
)
def test_a_wrong_option_names_its_fix(tmp_path, arguments, cause):
    done = kiosk_without_display(tmp_path, "demo", *arguments)
    assert (done.returncode, cause in done.stderr) == (2, True)
