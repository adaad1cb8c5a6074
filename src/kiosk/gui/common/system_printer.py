"""Prints through the system's own queue, with no dialog. Any thread may call it."""

import time
from collections.abc import Callable

from PySide6.QtCore import QMarginsF, QPointF, Qt
from PySide6.QtGui import QFont, QPageLayout, QPainter, QTextLayout, QTextOption
from PySide6.QtPrintSupport import QPrinter, QPrinterInfo

from kiosk.circulation.ports.alerts import Alerts
from kiosk.config.devices import PrinterSettings
from kiosk.devices.paper import Line, Paper
from kiosk.devices.printers.printer import Printer, PrinterError
from kiosk.devices.time_limit import seconds_left

_POINTS = 10
_LARGE_POINTS = 16
_ROLL_MARGIN_MM = 3
_SHEET_MARGIN_MM = 15
_WIDEST_ROLL_MM = 120
_POLL_SECONDS = 0.1


def idle_queue(name: str | None, deadline: float) -> QPrinter:
    """A stopped queue would keep a job, and so would one that is stuck on the job before."""
    while True:
        queue = QPrinterInfo.printerInfo(name) if name else QPrinterInfo.defaultPrinter()
        if queue.isNull():
            raise PrinterError(f"queue {name!r} does not exist" if name else "has no default queue")
        if queue.state() == QPrinter.PrinterState.Idle:
            return QPrinter(queue, QPrinter.PrinterMode.HighResolution)
        if queue.state() != QPrinter.PrinterState.Active:
            raise PrinterError("queue is stopped; cancel its jobs, then start it")
        if time.monotonic() + _POLL_SECONDS >= deadline:
            raise PrinterError("is stuck on an earlier job; cancel that job, then check the paper")
        time.sleep(_POLL_SECONDS)


class SystemPrinter(Printer):
    def __init__(
        self,
        settings: PrinterSettings,
        alerts: Alerts,
        open_queue: Callable[[str | None, float], QPrinter] = idle_queue,
    ) -> None:
        super().__init__(settings, alerts)
        self._open_queue = open_queue

    def _check(self) -> None:
        self._run(None)

    def _print(self, paper: Paper) -> None:
        self._run(paper)

    def _run(self, paper: Paper | None) -> None:
        def task(deadline: float) -> None:
            printer = self._open_queue(self._settings.queue, deadline)
            if paper:
                # A spooler that answers late must not print for someone who has left.
                seconds_left(deadline)
                _paint(paper, printer)

        self._worker.run(task, self._settings.timeout_seconds)


def _paint(paper: Paper, printer: QPrinter) -> None:
    # The spooler keeps a job's name in its history.
    printer.setDocName("Receipt")
    is_roll = printer.paperRect(QPrinter.Unit.Millimeter).width() <= _WIDEST_ROLL_MM
    margins = QMarginsF() + (_ROLL_MARGIN_MM if is_roll else _SHEET_MARGIN_MM)
    printer.setPageMargins(margins, QPageLayout.Unit.Millimeter)
    painter = QPainter()
    if not painter.begin(printer):
        raise PrinterError("queue did not take the job")
    try:
        top = 0.0
        for line in paper.printed_lines():
            layout = _layout(line, paper.right_to_left, printer)
            for row in map(layout.lineAt, range(layout.lineCount())):
                if top and top + row.height() > printer.height():
                    printer.newPage()
                    top = 0
                row.draw(painter, QPointF(0, top))
                top += row.height()
    finally:
        is_sent = painter.end()
    if not is_sent or printer.printerState() == QPrinter.PrinterState.Error:
        raise PrinterError("queue did not take the job")


def _layout(line: Line, right_to_left: bool, printer: QPrinter) -> QTextLayout:
    """A text layout knows no markup, so a title is never read as HTML."""
    font = QFont()
    font.setPointSize(_LARGE_POINTS if line.large else _POINTS)
    font.setBold(line.bold)
    side = Qt.AlignmentFlag.AlignRight if right_to_left else Qt.AlignmentFlag.AlignLeft
    option = QTextOption(side | Qt.AlignmentFlag.AlignAbsolute)
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    if right_to_left and line.has_right_to_left_letters:
        option.setTextDirection(Qt.LayoutDirection.RightToLeft)
    layout = QTextLayout(line.text, font, printer)
    layout.setTextOption(option)
    layout.beginLayout()
    while (row := layout.createLine()).isValid():
        row.setLineWidth(printer.width())
    layout.endLayout()
    return layout
