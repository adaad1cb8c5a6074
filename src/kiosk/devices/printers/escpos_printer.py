"""An ESC/POS receipt printer. It is connected for one job at a time, and keeps no queue."""

import contextlib
import time

from kiosk.devices.paper import Paper
from kiosk.devices.printers.printer import Printer, PrinterError
from kiosk.devices.printers.printer_links import Link, open_link

# DLE EOT n is answered at once, even by a printer that has stopped.
_ASK_STATE = b"\x10\x04\x01"
_ASK_CAUSE = b"\x10\x04\x02"
_ASK_PAPER = b"\x10\x04\x04"
_OFFLINE = 0x08
_COVER_OPEN = 0x04
_PAPER_END = 0x60
# GS r 1 is answered only when all that came before it has been printed.
_ASK_WHEN_DONE = b"\x1dr\x01"
# DLE DC4 8
_CLEAR_BUFFERS = b"\x10\x14\x08\x01\x03\x14\x01\x06\x02\x08"

_SECONDS_PER_LINE = 0.05
_SERIAL_BITS_PER_BYTE = 10
_GRACE_SECONDS = 0.5


class EscposPrinter(Printer):
    def fault(self) -> str | None:
        # Only staff's check proves the model, since loading python-escpos is slow.
        def check_model_too() -> None:
            self._compose(Paper("", ()))
            self._check()

        return self._reported(check_model_too)

    def _check(self) -> None:
        self._run(b"", 0)

    def _print(self, paper: Paper) -> None:
        job = self._compose(paper)
        printing_seconds = _SECONDS_PER_LINE * len(paper.lines)
        if self._settings.serial_port:
            printing_seconds += len(job) * _SERIAL_BITS_PER_BYTE / self._settings.baud_rate
        self._run(job, printing_seconds)

    def _compose(self, paper: Paper) -> bytes:
        from kiosk.devices.printers.escpos_job import compose

        return compose(paper, self._settings)

    def _run(self, job: bytes, printing_seconds: float) -> None:
        def task(deadline: float) -> None:
            start_deadline = deadline - printing_seconds
            with contextlib.closing(open_link(self._settings, start_deadline)) as link:
                try:
                    if self._settings.check_status and link.can_answer:
                        _CheckedJob(link).print_if_ready(job, start_deadline, deadline)
                    else:
                        link.write(job, deadline)
                except Exception:
                    # An unplugged link fails again here, in ways that differ by platform.
                    with contextlib.suppress(Exception):
                        link.discard()
                    raise

        self._worker.run(task, self._settings.timeout_seconds + printing_seconds)


class _CheckedJob:
    def __init__(self, link: Link) -> None:
        self._link = link
        self._is_done = False

    def print_if_ready(self, job: bytes, start_deadline: float, deadline: float) -> None:
        try:
            self._require_ready(start_deadline)
        except TimeoutError:
            raise PrinterError(
                "does not say whether it is ready; switch it off and on, or if this model never "
                "does, set check_status = false"
            ) from None
        if not job:
            return
        try:
            self._print(job, deadline)
        except (PrinterError, TimeoutError):
            # Otherwise the rest of this receipt would come out after the next refill.
            with contextlib.suppress(OSError):
                self._link.write(_CLEAR_BUFFERS, time.monotonic() + _GRACE_SECONDS / 2)
                self._link.read()
            raise

    def _print(self, job: bytes, deadline: float) -> None:
        self._link.write(job + _ASK_WHEN_DONE, deadline)
        self._is_done = False
        # A model that lacks GS r has printed if it is still without fault at the deadline.
        while not self._is_done and time.monotonic() < deadline:
            self._read_status()
            if not self._is_done:
                self._require_ready(deadline + _GRACE_SECONDS)

    def _require_ready(self, deadline: float) -> None:
        if self._ask(_ASK_PAPER, deadline) & _PAPER_END:
            raise PrinterError("is out of paper")
        if self._ask(_ASK_STATE, deadline) & _OFFLINE:
            is_open = self._ask(_ASK_CAUSE, deadline) & _COVER_OPEN
            raise PrinterError("has its cover open" if is_open else "is offline; look for a jam")

    def _ask(self, question: bytes, deadline: float) -> int:
        self._link.write(question, deadline)
        while (status := self._read_status()) is None:
            if time.monotonic() >= deadline:
                raise TimeoutError
        return status

    def _read_status(self) -> int | None:
        """The two kinds of answer differ in their fixed bits."""
        status = None
        for byte in self._link.read():
            if byte & 0x93 == 0x12:
                status = byte
            elif byte & 0x90 == 0:
                self._is_done = True
        return status
