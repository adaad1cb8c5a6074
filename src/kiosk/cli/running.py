"""Opens the station's window. Qt is imported only once the config has been read."""

import gc
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from kiosk.circulation.ports.journal import StorageError
from kiosk.cli.stdio import as_usage_error

if TYPE_CHECKING:
    from PySide6.QtGui import QGuiApplication


def run_window(config_file: Path | None) -> None:
    # Little that is made during the start is garbage, so looking for any only delays it.
    gc.disable()
    from kiosk.config.loading import find_config, load_config

    config = load_config(config_file or find_config())
    open_display()
    from kiosk.gui.common.services import AlreadyRunningError, Services
    from kiosk.gui.lifetime import serve
    from kiosk.gui.window import Window

    services = Services(config)
    with as_usage_error(AlreadyRunningError):
        # With a failed disk the window still opens, to say that it is out of service.
        with suppress(StorageError):
            services.claim_folder()
        serve(Window(services))


def open_display() -> "QGuiApplication":
    from kiosk.gui.qt_startup import CannotStartError, start_qt

    with as_usage_error(CannotStartError):
        return start_qt()
