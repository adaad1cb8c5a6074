import codecs

import pytest

from kiosk.config.errors import ConfigError
from kiosk.config.loading import load_config

LEAST = """[station]
id = "café-1"
[library]
url = "https://ils.example.org/ncip"
agency = "MAIN"
"""


def load(tmp_path, text, encoding="utf-8", mark=b""):
    (tmp_path / "kiosk.toml").write_bytes(mark + text.encode(encoding))
    return load_config(tmp_path / "kiosk.toml")


def test_three_keys_are_enough_and_the_defaults_are_safe(tmp_path):
    config = load(tmp_path, LEAST)
    assert (config.offline.cards, config.payments.enabled) == ("known", False)
    assert config.data_dir.parent.name == "ncip-kiosk"


@pytest.mark.parametrize(
    ("encoding", "mark"),
    [
        ("utf-8", codecs.BOM_UTF8),
        ("utf-16-le", codecs.BOM_UTF16_LE),
        ("utf-16-be", codecs.BOM_UTF16_BE),
        ("utf-16-le", b""),
    ],
)
def test_it_reads_the_same_when_notepad_saved_it(tmp_path, encoding, mark):
    assert load(tmp_path, LEAST.replace("\n", "\r\n"), encoding, mark) == load(tmp_path, LEAST)


def test_a_code_page_is_not_guessed(tmp_path):
    with pytest.raises(ConfigError, match=r"line 2.*UTF-8"):
        load(tmp_path, LEAST, "cp1252")


def test_paths_start_at_the_file_and_secrets_come_from_files_or_the_environment(
    tmp_path, monkeypatch
):
    (tmp_path / "key.txt").write_text("from-file\n")
    monkeypatch.setenv("TEST_SECRET", "from-env")
    auth = '[library.auth]\nkey = { file = "key.txt" }\nagency_secret = { env = "TEST_SECRET" }'
    config = load(tmp_path, LEAST.replace("[library]", 'data_dir = "state"\n[library]') + auth)
    assert config.data_dir == tmp_path / "state"
    assert config.library.auth.key.reveal() == "from-file"
    assert config.library.auth.agency_secret.reveal() == "from-env"
    assert "from-" not in repr(config)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            LEAST + "timeout = 5",
            "library.timeout is not a known key. Did you mean library.timeout_seconds?",
        ),
        (LEAST + "[ofline]", "Did you mean offline?"),
        (LEAST + "loan_days = 5", "Did you mean offline.loan_days?"),
        (LEAST + "[library.overrides]\nrenw = true", "Did you mean library.overrides.renew?"),
        ("", 'library.url is missing. Add url = "..." under [library].'),
        (
            LEAST + '[offline]\ncards = "all"',
            'offline.cards: it should be "known", "any" or "none"',
        ),
        (
            LEAST + "[offline]\nloan_days = 0",
            "offline.loan_days: it should be a whole number from 1 up to 3650",
        ),
        (
            LEAST + "[offline]\nsettle_seconds = inf",
            "offline.settle_seconds: it should be a finite",
        ),
        (LEAST + '[offline]\nclosed_dates = ["25/12"]', "each a date such as 2027-12-25"),
        (LEAST + '[screen]\nlanguages = "en"', "screen.languages is a list. Write it in brackets"),
        (LEAST + "[screen]\nlanguages = []", "a list that is not empty"),
        (LEAST + '[screen.hours]\nmon = "9:00-17:00"', '"monday"'),
        (LEAST + f'[screen]\nlibrary_name = "{"x" * 81}"', "text of up to 80 characters"),
        (LEAST + '[payments]\nenabled = "perhaps"', "payments.enabled: it should be true or false"),
        (LEAST + 'name = " "', "library.name: it should not be empty"),
        (LEAST + "ca_file = 5", "library.ca_file: put the path in quotes"),
        (LEAST + 'ca_file = "~nobody-here/ca.pem"', "library.ca_file"),
        (LEAST + "[station]", "under the heading that the file already has"),
        (LEAST + "auth = 5", "Write it as [library.auth]"),
        (LEAST + "[partners]", "Begin each with [[partners]]"),
        (
            LEAST + '[[partners]]\nagency = "B"',
            'partners[1].url is missing. Add url = "..." under [[partners]].',
        ),
        (LEAST + '[offline]\nclosed_weekdays = "sunday"', "is a list"),
        (LEAST.replace('"MAIN"', "7"), "library.agency is text. Put it in quotes."),
        (LEAST.replace("[library]", 'timezone = "Chicago"\n[library]'), "station.timezone"),
        (LEAST.replace("[library]", 'currency = "$"\n[library]'), "station.currency"),
        (LEAST.replace("https", "http"), "allow_unencrypted"),
        (LEAST + 'ca_file = "C:\\certs\\ca.pem"', "single quotes"),
        (LEAST + "name = “Main”", "straight quotes"),
        (LEAST + '[library.auth]\nkey = { env = "NOT_SET_HERE" }', "NOT_SET_HERE is not set"),
        (LEAST + '[[partners]]\nurl = "https://b.example"\nagency = "B"', "card_prefixes"),
        (LEAST + "x = " + "[" * 5000, "nested too deeply"),
        (LEAST + "#" * 2_000_000, "larger than the limit"),
    ],
    ids=lambda value: value[-24:],
)
def test_a_mistake_names_the_file_the_key_and_the_fix(tmp_path, text, message):
    with pytest.raises(ConfigError) as raised:
        load(tmp_path, text)
    assert str(raised.value).startswith(str(tmp_path / "kiosk.toml"))
    assert message in str(raised.value)


def test_every_mistake_is_told_at_once(tmp_path):
    with pytest.raises(ConfigError) as raised:
        load(tmp_path, LEAST + "timeout_seconds = 0\nnam = 1\n[offline]\nmax_items = -1")
    keys = [line.split()[1].rstrip(":") for line in str(raised.value).splitlines()]
    assert keys == ["library.timeout_seconds", "library.nam", "offline.max_items"]
