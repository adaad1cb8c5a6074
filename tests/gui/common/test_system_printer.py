from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest
from msgspec.structs import replace
from pypdf import PdfReader
from PySide6.QtCore import QSizeF
from PySide6.QtGui import QPageSize
from PySide6.QtPrintSupport import QPrinter

from kiosk.config.devices import PrinterSettings
from kiosk.devices.paper import Line, Paper
from kiosk.gui.common import system_printer
from kiosk.gui.common.system_printer import SystemPrinter
from tests.support.recorded_alerts import RecordedAlerts

SETTINGS = PrinterSettings(kind="system", queue="receipts", timeout_seconds=20)


@pytest.fixture(autouse=True)
def _no_real_spooler(qapp, monkeypatch, tmp_path):
    monkeypatch.setenv("CUPS_SERVER", str(tmp_path / "no-cups"))
    monkeypatch.setenv("DBUS_SYSTEM_BUS_ADDRESS", f"unix:path={tmp_path}/no-bus")


def print_pdf(paper, path, alerts):
    def open_pdf(name, deadline):
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setOutputFileName(str(path))
        printer.setPageSize(QPageSize(QSizeF(80, 200), QPageSize.Unit.Millimeter))
        return printer

    with ThreadPoolExecutor() as worker:
        return worker.submit(SystemPrinter(SETTINGS, alerts, open_pdf).print_paper, paper).result()


def printed_words(paper, path):
    assert print_pdf(paper, path, RecordedAlerts())
    return [page.extract_text().split() for page in PdfReader(path).pages]


def test_markup_in_a_title_is_printed_as_it_is(tmp_path):
    paper = Paper("Receipt", (Line("<b>Größe</b>\x0c&amp;", bold=True),))
    assert printed_words(paper, tmp_path / "a.pdf") == [["Receipt", "<b>Größe</b>", "&amp;"]]


def test_a_long_receipt_runs_over_pages_and_loses_nothing(tmp_path):
    lines = tuple(Line(f"Loan {number} " + "long " * 12) for number in range(200))
    pages = printed_words(Paper("", lines), tmp_path / "a.pdf")
    assert len(pages) > 1
    assert [word for page in pages for word in page] == " ".join(x.text for x in lines).split()


def test_a_job_that_is_not_taken_alerts_staff_until_one_is(tmp_path):
    alerts, paper = RecordedAlerts(), Paper("Receipt", ())
    assert not print_pdf(paper, tmp_path / "absent" / "a.pdf", alerts)
    assert "did not take the job" in alerts["printer"]
    assert print_pdf(paper, tmp_path / "a.pdf", alerts)
    assert not alerts


def test_a_queue_that_does_not_exist_is_named():
    alerts = RecordedAlerts()
    assert not SystemPrinter(SETTINGS, alerts).is_ready()
    assert "'receipts' does not exist" in alerts["printer"]


@pytest.mark.parametrize(("state", "words"), [("Error", "is stopped"), ("Active", "earlier job")])
def test_a_stopped_or_stuck_queue_gets_no_job(monkeypatch, state, words):
    queue = SimpleNamespace(isNull=lambda: False, state=lambda: QPrinter.PrinterState[state])
    spooler = SimpleNamespace(printerInfo=lambda name: queue)
    monkeypatch.setattr(system_printer, "QPrinterInfo", spooler)
    alerts, settings = RecordedAlerts(), replace(SETTINGS, timeout_seconds=0.2)
    assert not SystemPrinter(settings, alerts).print_paper(Paper("Receipt", ()))
    assert words in alerts["printer"]
