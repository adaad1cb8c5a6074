"""The commands that open a window. Qt is imported only inside them."""

import os
import re
from pathlib import Path
from typing import Annotated

import typer

from kiosk.cli.running import open_display, run_window
from kiosk.cli.stdio import UsageError

_SMALLEST, _LARGEST = 480, 7680
_PANEL_WIDTH = 340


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
) -> None:
    """Try the kiosk against the demo library. Needs no config."""
    from kiosk.config.screen import LANGUAGES
    from kiosk.gui.qt_startup import has_display

    if language not in LANGUAGES:
        raise UsageError(f"--language {language[:20]} is not one of {', '.join(LANGUAGES)}.")
    extent = _parse_size(size) if size is not None else None
    if tour is None and not has_display():
        typer.echo("There is no display, so the tour is played instead.", err=True)
        tour = Path("tour")
    if tour is None:
        _open_demo(extent, language)
    else:
        _play_tour(tour, extent or (1920, 1080), language)


def _parse_size(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"([0-9]{1,5})[xX×]([0-9]{1,5})", text.strip())
    if not match or not all(_SMALLEST <= int(side) <= _LARGEST for side in match.groups()):
        raise UsageError(f"Write --size like 1920x1080, each side from {_SMALLEST} to {_LARGEST}.")
    return int(match[1]), int(match[2])


def _open_demo(extent: tuple[int, int] | None, language: str) -> None:
    app = open_display()
    from PySide6.QtCore import QSize

    from kiosk.gui.demo.panel import demonstration
    from kiosk.gui.lifetime import serve
    from kiosk.gui.window import Window

    room = app.primaryScreen().availableSize() * 0.92
    width = min(1440, room.width() - _PANEL_WIDTH)
    width, height = extent or (width, min(room.height(), max(640, width * 9 // 16)))
    with demonstration(language) as shown:
        size = QSize(width + _PANEL_WIDTH, height)
        serve(
            Window(
                shown.services, size, "demo/DemoWindow.qml", demo=shown, besideWidth=_PANEL_WIDTH
            )
        )


def _play_tour(folder: Path, extent: tuple[int, int], language: str) -> None:
    # One pixel of the picture is one of the window, whatever the desktop's scaling.
    for name in ("QT_SCALE_FACTOR", "QT_SCREEN_SCALE_FACTORS", "QT_FONT_DPI"):
        os.environ.pop(name, None)
    os.environ.update(QT_QPA_PLATFORM="offscreen", QT_QUICK_BACKEND="software")
    open_display()
    from PySide6.QtCore import QSize

    from kiosk.gui.demo.panel import demonstration
    from kiosk.gui.demo.patron_tour import save_pictures
    from kiosk.gui.demo.robot import Robot
    from kiosk.gui.window import Window

    with demonstration(language, silent=True) as shown:
        window = Window(shown.services, QSize(*extent))
        try:
            saved = save_pictures(Robot(window), shown, folder)
        except OSError as error:
            raise UsageError(f"The pictures cannot be saved in {folder}: {error}") from None
        finally:
            window.close()
    typer.echo(f"Saved {len(saved)} pictures in {folder.resolve()}")
