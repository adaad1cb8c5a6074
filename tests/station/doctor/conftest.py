from contextlib import ExitStack

import pytest

from kiosk.demo.books.catalogue import PIN
from kiosk.demo.server import DemoServer
from tests.support.command import Command, write_config


class Report:
    def __init__(self, result):
        self.status, self.text = result.status, result.out + result.err
        assert all(record.keys() == {"check", "result", "detail"} for record in result.records)
        self.results = {record["check"]: record["result"] for record in result.records}
        self.details = {record["check"]: record["detail"] for record in result.records}
        self.failures = {check for check, result in self.results.items() if result == "fail"}
        assert len(self.results) == len(result.records)
        assert self.status == (1 if self.failures else 0)

    def overrides(self, check="overrides"):
        return self.details[check].splitlines()[2:]


class DoctorCommand(Command):
    def doctor(self, *args, card=None, pin=PIN):
        if card:
            args = ("--card", card, *(["--pin-stdin"] if pin else []), *args)
        return Report(self("doctor", "--json", *args, stdin=f"{pin}\n"))

    def paste(self, lines):
        self.config.write_text(f"{self.config.read_text()}\n{lines}\n")

    @property
    def unfinished(self):
        return self("queue", "--json").records

    @property
    def pin_check_proved(self):
        return self("status", "--json").records[0]["libraries"][0]["pin_check_proved"]


@pytest.fixture
def serve():
    with ExitStack() as running:
        yield lambda *args, **options: running.enter_context(DemoServer(*args, **options))


@pytest.fixture
def server(serve):
    return serve()


@pytest.fixture
def set_up(tmp_path):
    return lambda url, **tables: DoctorCommand(write_config(tmp_path, url, **tables))


@pytest.fixture
def kiosk(set_up, server):
    return set_up(server.url)
