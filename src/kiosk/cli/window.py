"""The commands that open a window. Qt is imported only inside them."""

import os
import re
from contextlib import ExitStack, closing
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from kiosk.cli.running import open_display, run_window
from kiosk.cli.stdio import UsageError

_SMALLEST, _LARGEST = 480, 7680
_MOST_STATIONS = 4
_TITLE_BAR = 40


def run(ctx: typer.Context) -> None:
    """Run the kiosk full screen, in the configured role."""
    run_window(ctx.find_root().obj)


def demo(
    tour: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Play a visit offscreen and save each screen here."),
    ] = None,
    size: Annotated[
        str | None, typer.Option(metavar="WxH", help="The kiosk's size, such as 1080x1920.")
    ] = None,
    language: Annotated[str, typer.Option(metavar="CODE", help="en, es, fr, de or ar.")] = "en",
    stations: Annotated[
        str, typer.Option(metavar="N", help="How many, from 1 to 4. Several share a hub.")
    ] = "1",
) -> None:
    """Try the kiosk against the demo library. Needs no config."""
    from kiosk.config.screen import LANGUAGES
    from kiosk.gui.qt_startup import has_display

    if language not in LANGUAGES:
        raise UsageError(f"--language {language[:20]} is not one of {', '.join(LANGUAGES)}.")
    count = _parse_count(stations)
    extent = _parse_size(size) if size is not None else None
    if tour is None and not has_display():
        typer.echo("There is no display, so the tour is played instead.", err=True)
        tour = Path("tour")
    if tour is not None:
        _play_tour(tour, count, extent or (1920, 1080), language)
    elif count > 1:
        _open_branch(count, extent, language)
    else:
        _open_demo(extent, language)


def _parse_count(text: str) -> int:
    if text not in map(str, range(1, _MOST_STATIONS + 1)):
        raise UsageError(f"--stations takes a whole number from 1 to {_MOST_STATIONS}.")
    return int(text)


def _parse_size(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"([0-9]{1,5})[xX×]([0-9]{1,5})", text.strip())
    if not match or not all(_SMALLEST <= int(side) <= _LARGEST for side in match.groups()):
        raise UsageError(f"Write --size like 1920x1080, each side from {_SMALLEST} to {_LARGEST}.")
    return int(match[1]), int(match[2])


def _open_demo(extent: tuple[int, int] | None, language: str) -> None:
    app = open_display()
    from PySide6.QtCore import QSize

    from kiosk.gui.demo.panel import PANEL_WIDTH, demonstration
    from kiosk.gui.lifetime import serve
    from kiosk.gui.window import Window

    room = app.primaryScreen().availableSize() * 0.92
    width = min(1440, room.width() - PANEL_WIDTH)
    width, height = extent or (width, min(room.height(), max(640, width * 9 // 16)))
    with demonstration(language) as shown:
        size = QSize(width + PANEL_WIDTH, height)
        serve(
            Window(shown.services, size, "demo/DemoWindow.qml", demo=shown, besideWidth=PANEL_WIDTH)
        )


def _open_branch(count: int, extent: tuple[int, int] | None, language: str) -> None:
    app = open_display()
    from PySide6.QtCore import QSize

    from kiosk.gui.demo.branch import open_branch
    from kiosk.gui.demo.panel import PANEL_WIDTH
    from kiosk.gui.lifetime import serve

    # Two abreast. On a screen too small for that, they overlap.
    room, rows = app.primaryScreen().availableGeometry(), (count + 1) // 2
    width, height = extent or (
        max(_SMALLEST, room.width() // 2 - PANEL_WIDTH),
        max(_SMALLEST, room.height() // rows - _TITLE_BAR),
    )
    right = max(0, room.width() - width - PANEL_WIDTH)
    bottom = max(_TITLE_BAR, room.height() - height)
    with open_branch(count, QSize(width, height), language) as branch:
        for place, window in enumerate(branch.windows):
            x, y = right if place % 2 else 0, bottom if place >= 2 else _TITLE_BAR
            window.view.setPosition(room.x() + x, room.y() + y)
            # A station left running with no window could not be seen or stopped.
            window.view.visibleChanged.connect(lambda shown: shown or app.exit(0))
        serve(*branch.windows)


def _play_tour(folder: Path, count: int, extent: tuple[int, int], language: str) -> None:
    # One pixel of the picture is one of the window, whatever the desktop's scaling.
    for name in ("QT_SCALE_FACTOR", "QT_SCREEN_SCALE_FACTORS", "QT_FONT_DPI"):
        os.environ.pop(name, None)
    os.environ.update(QT_QPA_PLATFORM="offscreen", QT_QUICK_BACKEND="software")
    open_display()
    from PySide6.QtCore import QSize

    from kiosk.gui.demo import branch_tour, patron_tour
    from kiosk.gui.demo.branch import open_branch
    from kiosk.gui.demo.panel import demonstration
    from kiosk.gui.demo.robot import Robot
    from kiosk.gui.window import Window

    size = QSize(*extent)
    with ExitStack() as opened:
        if count > 1:
            branch = opened.enter_context(open_branch(count, size, language, silent=True))
            save = partial(branch_tour.save_pictures, branch)
        else:
            shown = opened.enter_context(demonstration(language, silent=True))
            window = opened.enter_context(closing(Window(shown.services, size)))
            save = partial(patron_tour.save_pictures, Robot(window), shown)
        try:
            saved = save(folder)
        except OSError as error:
            raise UsageError(f"The pictures cannot be saved in {folder}: {error}") from None
    typer.echo(f"Saved {len(saved)} pictures in {folder.resolve()}")
