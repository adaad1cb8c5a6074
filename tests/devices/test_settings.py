import pytest

from kiosk.config.devices import (
    MailSettings,
    PrinterSettings,
    ScannerSettings,
    SecuritySettings,
    StripeSettings,
)
from kiosk.config.reading import SettingsError, read_section


@pytest.mark.parametrize(
    ("section", "keys", "fix"),
    [
        (ScannerSettings, {"card_pattern": "2[0-9"}, "not a regular expression"),
        (PrinterSettings, {"kind": "escpos"}, "just one of"),
        (PrinterSettings, {"kind": "escpos", "host": "a", "serial_port": "b"}, "just one of"),
        (PrinterSettings, {"host": "a"}, 'add kind = "escpos"'),
        (MailSettings, {"host": "a"}, "add sender"),
        (MailSettings, {"host": "a", "sender": "Library <a@b.org>"}, "one bare address"),
        (MailSettings, {"username": "a"}, "both username and password"),
        (SecuritySettings, {"desensitise": "rfid off {item}"}, "write a list"),
        (StripeSettings, {"reader": "tmr_1"}, "both reader and api_key"),
        (StripeSettings, {"reader": "tmr_1", "api_key": "rk 1"}, "copy it again"),
        (StripeSettings, {"api_base": "http://relay.example.org"}, "begins https://"),
    ],
)
def test_a_mistake_is_refused_with_its_fix(section, keys, fix):
    with pytest.raises(SettingsError, match=fix):
        read_section(section, keys)
