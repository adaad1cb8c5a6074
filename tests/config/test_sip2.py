import pytest

from kiosk.config.library import LibrarySettings
from kiosk.config.reading import SettingsError
from tests.support.settings import settings_of

URL = "sip2s://ils.invalid:6443"


def settings(**keys):
    return settings_of(LibrarySettings, **{"url": URL, "agency": "MAIN", **keys})


@pytest.mark.parametrize(("url", "protocol"), [(URL, "sip2"), ("https://ils.invalid", "ncip")])
def test_with_no_profile_the_address_chooses_the_protocol(url, protocol):
    assert settings(url=url).resolve_profile().protocol == protocol


def test_plain_sip2_is_under_the_rule_for_plain_tcp():
    assert settings(url="sip2://127.0.0.1:6001").address == "sip2://127.0.0.1:6001"
    assert settings(url="sip2://ils.invalid:6001", allow_unencrypted=True).allow_unencrypted


@pytest.mark.parametrize(
    ("keys", "fix"),
    [
        ({"url": "sip2://ils.invalid:6001"}, "Use sip2s://, or set allow_unencrypted"),
        ({"url": "sip2s://ils.invalid"}, "give the server's port"),
        ({"profile": "koha"}, "choose the profile koha-24.11-sip2 or koha-sip2"),
        ({"url": "https://ils.invalid", "profile": "koha-sip2"}, "choose the profile koha"),
        ({"agency": "A|B"}, "agency cannot be sent"),
        ({"auth": {"username": "a", "password": "hush|hush"}}, "password cannot be sent"),
        ({"auth": {"key": "hush"}}, "no use for key"),
        ({"profile": "folio-sip2", "card_only_sign_in": True}, "needs location"),
        ({"overrides": {"encoding": "utf-16"}}, "includes ASCII"),
        ({"overrides": {"encoding": "klingon"}}, "includes ASCII"),
        ({"overrides": {"content_type": "a\r\nb: c"}}, "write a media type"),
    ],
)
def test_a_mistake_names_its_fix_and_no_secret(keys, fix):
    with pytest.raises(SettingsError, match=fix) as raised:
        settings(**keys)
    assert "hush" not in str(raised.value)
