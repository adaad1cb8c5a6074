"""The station's log: rotated, private, and without whole card numbers."""

import logging
import os
import re
from contextlib import suppress
from io import TextIOWrapper
from logging.handlers import RotatingFileHandler
from pathlib import Path

from kiosk.store.folder import PRIVATE_FILE

_MAX_BYTES = 1_000_000
_OLD_FILES = 4
# No code here logs a card; this catches one that is quoted in somebody else's error.
_LONG_NUMBER = re.compile(r"\d{4,}(?=\d{4})")


class _Masking(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return _LONG_NUMBER.sub("…", super().format(record))


class _PrivateLog(RotatingFileHandler):
    def _open(self) -> TextIOWrapper:
        descriptor = os.open(
            self.baseFilename, os.O_WRONLY | os.O_CREAT | os.O_APPEND, PRIVATE_FILE
        )
        return os.fdopen(descriptor, "a", encoding="utf-8", errors="replace")

    def handleError(self, record: logging.LogRecord) -> None:
        """A full disk is reported by the journal, once; a lost log line is not worth a trace."""


def start_log(data_dir: Path) -> logging.Handler:
    handler = _PrivateLog(
        data_dir / "kiosk.log", maxBytes=_MAX_BYTES, backupCount=_OLD_FILES, delay=True
    )
    handler.setFormatter(_Masking("%(asctime)s %(levelname)s %(name)s: %(message)s"))
    logger = logging.getLogger("kiosk")
    logger.setLevel(logging.INFO)
    logger.addHandler(handler)
    return handler


def stop_log(handler: logging.Handler) -> None:
    logging.getLogger("kiosk").removeHandler(handler)
    with suppress(OSError):
        handler.close()
