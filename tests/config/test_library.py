import re
import subprocess
import sys
from pathlib import Path

import pytest

from kiosk.config.library import LibrarySettings
from kiosk.config.profile import load_profile, shipped_profiles
from kiosk.config.reading import SettingsError, read_section

URL = "https://ils.example.org/ncip"
CARD_ONLY = {"card_only_sign_in": True}


def load(folder=Path(), **keys):
    table = {"url": URL, "agency": "MAIN", **keys}
    return read_section(LibrarySettings, table, folder)


@pytest.mark.parametrize(
    ("profile", "hazard"),
    [
        ("folio", "refusal-ends-loan"),
        ("evergreen", "check-in-deletes-item"),
        ("alma", "check-out-ships-item"),
    ],
)
def test_a_hazard_must_be_accepted_by_name(profile, hazard):
    keys = {
        "profile": profile,
        "overrides": {"application_profile": "P", "hazards": {}},
        **CARD_ONLY,
    }
    with pytest.raises(SettingsError, match=rf'accept_hazards = \["{hazard}"\]'):
        load(**keys, accept_hazards=["yes"])
    assert list(load(**keys, accept_hazards=[hazard]).resolve_profile().hazards) == [hazard]


def test_a_system_that_checks_no_pin_needs_a_deliberate_choice():
    with pytest.raises(SettingsError, match="card_only_sign_in = true"):
        load(profile="sierra")
    assert not load(profile="sierra", **CARD_ONLY).resolve_profile().check_pins
    assert load(profile="sierra", overrides={"check_pins": True}).resolve_profile().check_pins


@pytest.mark.parametrize(
    "name", [name for name in shipped_profiles() if not re.search("^ncip-|sip2$", name)]
)
def test_no_named_ncip_system_is_trusted_to_take_payments_undo_or_back_date(name):
    abilities = load_profile(name).abilities
    assert not any((abilities.pay, abilities.undo, abilities.backdate))


def test_a_library_can_bring_its_own_profile(tmp_path):
    (tmp_path / "ours.toml").write_text('based_on = "koha"\r\nundo = true\r\n', encoding="utf-16")
    profile = load(tmp_path, profile="ours.toml", overrides={"renew": False}).resolve_profile()
    assert (profile.prefixes, profile.undo, profile.renew) == ("none", True, False)


def test_a_mistake_in_an_own_profile_names_the_file_and_the_near_key(tmp_path):
    (tmp_path / "ours.toml").write_text("renews = true")
    with pytest.raises(SettingsError, match=r"ours\.toml: renews .*Did you mean renew\?"):
        load(tmp_path, profile="ours.toml")


@pytest.mark.parametrize(
    ("keys", "fix"),
    [
        ({"profile": "kohha"}, "did you mean koha"),
        ({"url": "ils.example.org/sesame"}, "starting with https://"),
        ({"url": "https://me:sesame@ils.example.org"}, "auth table"),
        ({"url": "https://ils.example.org:sesame"}, "port is not valid"),
        ({"url": "http://ils.example.org/sesame"}, "allow_unencrypted = true"),
        ({"url": "tcp://localhost"}, "give the server's port"),
        ({"url": "tcp://localhost:1", "auth": {"key": "sesame"}}, "cannot use"),
        ({"proxy": "socks5://me:sesame@proxy"}, "starting with http://"),
        ({"auth": {"password": "sesame"}}, "add username"),
        ({"auth": {"key": "sesame\n"}}, "copy it again"),
        ({"auth": {"key": "k", "username": "u", "password": "sesame"}}, "only one of"),
        ({"profile": "folio", "timeout_seconds": 4}, "timeout_seconds to 10 or more"),
        ({"profile": "inn-reach"}, "needs agency_scheme"),
        ({"profile": "oclc-wms"}, "needs patron_url"),
        ({"overrides": {"zoneless_dates": "Mars"}}, "America/Chicago"),
        ({"overrides": {"sign_in_service": "AuthenticateUser"}}, "only NCIP 1.0"),
    ],
)
def test_a_mistake_is_told_with_its_fix_and_without_the_secret(keys, fix):
    with pytest.raises(SettingsError, match=fix) as error:
        load(**keys)
    assert "sesame" not in str(error.value)


def test_settings_show_no_key():
    settings = load(url=f"{URL}/sesame?key=sesame", auth={"key": "sesame"})
    assert settings.address == "https://ils.example.org"
    assert "sesame" not in repr(settings)


def test_loading_settings_imports_no_xml_or_http_library():
    code = (
        "import sys; from kiosk.config.library import LibrarySettings as S;"
        f"S(url='{URL}', agency='A'); print({{'h11', 'httpx', 'lxml'}} & sys.modules.keys())"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
