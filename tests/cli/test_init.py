import os
import re
import stat
import subprocess
import tomllib
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kiosk.cli.init_questions import InitQuestions
from kiosk.config.loading import load_config, parse_config
from kiosk.config.profile import load_profile, shipped_profiles
from kiosk.config.profile_keys import Profile
from kiosk.config.template import Answers, write_template
from kiosk.demo.server import DemoServer
from kiosk.devices.scanners.barcodes import read_scan
from tests.support.command import KIOSK, Command

URL = "https://ils.invalid/ncip"
SIP2_URL = "sip2s://ils.invalid:6443"
BASICS = ("--station-id", "main-1", "--url", URL, "--agency", "MAIN")
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs a terminal and file modes")


@pytest.fixture
def kiosk(tmp_path):
    return Command(tmp_path / "new folder" / "kiosk.toml")


def answer(kiosk, *lines, flags=()):
    """Types the lines at a real terminal."""
    keyboard, terminal = os.openpty()
    try:
        os.write(keyboard, "".join(f"{line}\n" for line in lines).encode())
        argv = kiosk.argv("init", *flags)
        return subprocess.run(argv, stdin=terminal, capture_output=True, text=True, timeout=60)
    finally:
        os.close(keyboard)
        os.close(terminal)


@posix_only
def test_flags_write_a_private_config_here_that_the_doctor_passes(tmp_path):
    environment = os.environ | {"KIOSK_CONFIG": "", "HOME": str(tmp_path), "XDG_DATA_HOME": ""}
    here = {"cwd": tmp_path, "env": environment, "stdin": subprocess.DEVNULL, "text": True}
    with DemoServer() as server:
        flags = ("--station-id", "main-1", "--url", server.url, "--agency", "MAIN")
        said = subprocess.check_output([*KIOSK, "init", *flags], **here)
        assert "  kiosk doctor\n" in said
        assert "pass  credentials" in subprocess.check_output([*KIOSK, "doctor"], **here)
    assert stat.S_IMODE((tmp_path / "kiosk.toml").stat().st_mode) == 0o600


def test_with_no_terminal_every_missing_flag_is_named_and_nothing_is_written(kiosk):
    result = kiosk("init", "--profile", "alma", "--url", "http://ils.invalid")
    assert result.status == 2
    assert re.findall(r"(?m)^  (--[\w-]+)", result.err) == [
        "--station-id",
        "--agency",
        "--application-profile",
        "--allow-unencrypted",
        "--accept-hazard",
        "--card-only-sign-in",
    ]
    assert "ships the item" in result.err
    assert not kiosk.config.parent.exists()


def test_a_config_is_replaced_only_when_forced(kiosk):
    kiosk.config.parent.mkdir()
    kiosk.config.write_text("mine")
    refused = kiosk("init", *BASICS)
    assert (refused.status, kiosk.config.read_text()) == (2, "mine")
    assert "--force" in refused.err
    assert kiosk("init", *BASICS, "--force").status == 0
    assert load_config(kiosk.config).station.id == "main-1"


def test_a_bad_flag_is_named(kiosk):
    result = kiosk("init", *BASICS, "--timezone", "Mars/Olympus")
    assert result.status == 2
    assert result.err.startswith("--timezone: 'Mars/Olympus' is no time zone")


@posix_only
def test_questions_repeat_after_a_bad_answer_and_explain_each_risk(kiosk):
    done = answer(kiosk, "", "ils", URL, "MAIN", "folo", "folio", "Europe/Oslo", "nok", "y", "y")
    assert done.returncode == 0
    for said in ("https://", "did you mean folio", "ends that loan", "wrong PIN"):
        assert said in " ".join(done.stderr.split())
    config = load_config(kiosk.config)
    assert (config.station.id, config.station.currency) == ("main-1", "NOK")
    assert config.library.accept_hazards == ("refusal-ends-loan",)
    assert config.library.card_only_sign_in


@posix_only
def test_a_hazard_is_not_accepted_by_pressing_enter(kiosk):
    assert answer(kiosk, "", flags=(*BASICS, "--profile", "evergreen")).returncode == 2
    assert not kiosk.config.exists()


@posix_only
def test_scanned_samples_give_patterns_and_are_not_kept(kiosk):
    samples = ("A21000000000011B", "9780306406157", "A31000000000006B", "P0042", "", "")
    done = answer(kiosk, "", URL, "MAIN", "", "UTC", "", *samples)
    assert (done.returncode, "ISBN" in done.stderr) == (0, True)
    scanner = load_config(kiosk.config).scanner
    scans = ("A29999000012345B", "p0107", "31000000000014")
    assert [read_scan(scan, scanner).kind for scan in scans] == ["card", "card", "item"]
    assert not re.search("21000000000011|0042", kiosk.config.read_text() + done.stdout)


def test_samples_that_are_alike_give_no_pattern_and_it_says_so(kiosk):
    result = kiosk("init", *BASICS, "--sample-card", "100234", "--sample-item", "100987")
    scanner = load_config(kiosk.config).scanner
    assert (result.status, scanner.card_pattern, scanner.item_pattern) == (0, None, None)
    assert "too alike" in result.err


def test_a_sample_that_is_no_barcode_is_named(kiosk):
    result = kiosk("init", *BASICS, "--sample-item", "3001", "--sample-item", "9" * 65)
    assert (result.status, kiosk.config.exists()) == (2, False)
    assert result.err.startswith("--sample-item: ")


@pytest.mark.parametrize("name", shipped_profiles())
def test_every_shipped_profile_gives_a_config_that_loads(name):
    profile = load_profile(name)
    given = Answers(
        "a",
        url=SIP2_URL if profile.protocol == "sip2" else URL,
        agency="A",
        profile=name,
        card_only_sign_in=not profile.check_pins,
        accept_hazards=tuple(profile.hazards),
        **dict.fromkeys(profile.needs, URL),
    )
    text = write_template(*InitQuestions(given, can_ask=False).complete())
    assert parse_config(text, Path("kiosk.toml")).library.profile == name


def test_a_sip2_address_alone_chooses_sip2(kiosk):
    assert kiosk("init", "--station-id", "a", "--url", SIP2_URL, "--agency", "A").status == 0
    assert load_config(kiosk.config).library.profile == "sip2"
    assert "# The SIP2 login." in kiosk.config.read_text()


def test_it_says_what_each_protocol_can_do_on_the_chosen_system(kiosk):
    said = kiosk("init", *BASICS, "--profile", "koha").out
    rows = {line[:24].strip(): line[24:].split() for line in said.splitlines()}
    payments = dict(zip(rows["Profile"], rows["Takes payments"], strict=True))
    assert (payments["koha"], payments["koha-sip2"]) == ("-", "yes")
    assert "SIP2 does more on this system." in said


def test_a_profile_of_the_other_protocol_is_refused_with_the_right_one(kiosk):
    flags = ("--station-id", "a", "--url", SIP2_URL, "--agency", "A", "--profile", "evergreen")
    result = kiosk("init", *flags)
    assert (result.status, kiosk.config.exists()) == (2, False)
    assert "evergreen-mediator-sip2 or evergreen-sip2" in result.err


def test_every_commented_example_loads(tmp_path, monkeypatch):
    monkeypatch.setenv("NCIP_PASSWORD", "secret")
    for name in ("ca.pem", "ncip.key"):
        (tmp_path / name).write_text("text")
    text = re.sub(r"(?m)^# (?=\w+ = |\[\[)", "", write_template(Answers(), Profile()))
    # A key and a password cannot both fill the one header.
    config = parse_config(text.replace('= "header"', '= "path"'), tmp_path / "kiosk.toml")
    assert config.partners[0].agency == "EAST"


@given(st.text(st.characters(codec="utf-8") | st.sampled_from("\"\\\n\r\x7f#'")))
def test_any_answer_stays_text(text):
    answers = Answers(agency=text, application_profile=text, accept_hazards=(text,))
    library = tomllib.loads(write_template(answers, Profile(hazards={text: text})))["library"]
    assert library["agency"] == library["overrides"]["application_profile"] == text
    assert library["accept_hazards"] == [text]
