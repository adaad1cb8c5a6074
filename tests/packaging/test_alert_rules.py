import re
import sys
from pathlib import Path

import pytest

from kiosk.demo.server import DemoServer
from tests.support.hub import hub_toml
from tests.support.scraping import monitored_station, page, samples
from tests.support.tools import run_tool
from tests.support.waiting import wait_until

ROOT = Path(__file__).parents[2]
RULES = ROOT / "packaging/prometheus/alerts.yml"
CASES = Path(__file__).with_name("alerts_test.yml")
MANUAL = ROOT / "docs/monitoring.md"


@pytest.fixture(scope="module")
def port(tmp_path_factory, postgres):
    folder, hub = tmp_path_factory.mktemp("station"), hub_toml(postgres.create())
    with DemoServer() as server, monitored_station(folder, server.url, hub) as (station, port):
        station.cards.replace_block_list(["20000000000003"], station.time.now())
        wait_until(lambda: all(name in page(port) for name in ("block_list", "hub_exchange")))
        yield port


def test_the_rules_are_sound_and_fire_only_when_they_should():
    run_tool("promtool", "check", "rules", "--lint-fatal", RULES)
    run_tool("promtool", "test", "rules", CASES)


def test_every_rule_has_a_case_and_is_in_the_manual():
    names = set(re.findall(r"- alert: (\w+)", RULES.read_text()))
    assert names == set(re.findall(r"alertname: (\w+)", CASES.read_text()))
    assert names == set(re.findall(r"`(Kiosk\w+)`", MANUAL.read_text(encoding="utf-8")))


def test_the_page_passes_the_lint_of_prometheus(port):
    assert run_tool("promtool", "check", "metrics", input=page(port)) == ""


@pytest.mark.skipif(sys.platform != "linux", reason="process metrics come from /proc")
def test_every_series_that_a_rule_names_is_served(port):
    served = samples(port)
    selectors = re.findall(r"\b((?:kiosk|process)_\w+)(\{.*?\})?", RULES.read_text())
    assert selectors
    for name, matchers in selectors:
        labels = [one.labels for one in served if one.name == name]
        assert labels, name
        for label, choices in re.findall(r'(\w+)!?=~?"(.*?)"', matchers):
            # Prometheus adds the job.
            if label != "job":
                assert set(choices.split("|")) <= {each[label] for each in labels}, name


def test_the_manual_lists_the_metrics_that_are_served(port):
    served = set(re.findall(r"# TYPE (kiosk_\w+)", page(port)))
    listed = set(re.findall(r"`(kiosk_\w+)", MANUAL.read_text(encoding="utf-8")))
    assert {name for name in served if not name.endswith("_created")} == listed
