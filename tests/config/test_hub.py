import pytest

from kiosk.config.errors import ConfigError
from kiosk.config.hub_address import read_hub_address
from kiosk.config.loading import parse_config

LEAST = '[station]\nid = "a"\n[library]\nurl = "https://ils.example.org/ncip"\nagency = "MAIN"\n'
SECRET = "s3cr3t" * 6
URL = "postgresql://kiosk:hunter2@hub.example.org/kiosk"


@pytest.fixture
def hub_of(tmp_path):
    return lambda text: parse_config(LEAST + text, tmp_path / "kiosk.toml").hub


def test_there_is_no_hub_unless_one_is_named(hub_of):
    assert not hub_of("").url


def test_both_secrets_take_any_form_and_are_not_shown(hub_of, tmp_path, monkeypatch):
    (tmp_path / "hub.url").write_text(URL + "\n")
    monkeypatch.setenv("HUB_SECRET", SECRET + "\n")
    hub = hub_of('[hub]\nurl = { file = "hub.url" }\nsecret = { env = "HUB_SECRET" }')
    assert (hub.url.reveal(), hub.secret.reveal(), hub.wait_seconds) == (URL, SECRET, 300)
    assert "hunter2" not in repr(hub)
    assert "s3cr3t" not in repr(hub)
    assert hub_of(f'[hub]\nurl = "{URL}"\nsecret = "{SECRET}"\nwait_seconds = 0').wait_seconds == 0


@pytest.mark.parametrize(
    ("keys", "fix"),
    [
        (f'url = "{URL}"', "add secret"),
        (f'secret = "{SECRET}"', "add url"),
        ("wait_seconds = 5", "add url and secret"),
        (f'url = "{URL}"\nsecret = "{SECRET[:31]}"', "32 characters"),
        (f'url = "{URL}"\nsecret = "{SECRET}"\nwait_seconds = -1', "wait_seconds"),
    ],
)
def test_half_a_hub_is_a_mistake(hub_of, keys, fix):
    with pytest.raises(ConfigError, match=fix) as caught:
        hub_of(f"[hub]\n{keys}")
    assert "s3cr3t" not in str(caught.value)


@pytest.mark.parametrize(
    ("url", "fix"),
    [
        ("", "postgresql://"),
        ("host=hub password=hunter2", "postgresql://"),
        ("postgresql://kiosk:hunter2@x@hub/kiosk", "%40"),
        ("postgresql://kiosk:hunter2/x@hub/kiosk", "%2F"),
        ("postgresql://kiosk:12/hunter2@hub", "%2F"),
        ("postgresql://kiosk:hunter2%@hub/kiosk", "%25"),
        ("postgresql://kiosk:hunter2%00@hub/kiosk", "not valid"),
        ("postgresql://kiosk:hunter2%FF@hub/kiosk", "UTF-8"),
        ("postgresql://kiosk:hunter2/kiosk", "port"),
        ("postgresql://hub..hunter2/kiosk", "host"),
        ("postgresql://localhost:1,hub.example.org:2/kiosk", "one server"),
        ("postgresql:///kiosk?host=/tmp,hub.example.org", "one server"),
        ("postgresql:///kiosk?service=hunter2", "takes only"),
        (URL + "?ssl=hunter2", "takes only"),
        (URL + "?sslmode=hunter2", "verify-full"),
        (URL + "?sslmode=require", "verified TLS"),
        (URL + "?sslmode=verify-ca", "verified TLS"),
        (URL + "?gssencmode=prefer", "disable"),
        (URL + "?sslrootcert=hunter2.pem", "whole path"),
        ("postgresql://localhost/kiosk?hostaddr=192.0.2.1&sslmode=disable", "verified TLS"),
        ("postgresql://localhost/kiosk?host=hub.example.org&sslmode=disable", "verified TLS"),
        ("postgresql:///kiosk?host=/tmp&hostaddr=192.0.2.1&sslmode=disable", "verified TLS"),
    ],
)
def test_a_bad_url_is_told_without_repeating_it(hub_of, url, fix):
    with pytest.raises(ConfigError, match=f"hub.url: .*{fix}") as caught:
        hub_of(f'[hub]\nurl = "{url}"\nsecret = "{SECRET}"')
    assert "hunter2" not in str(caught.value).rpartition("hub.url")[2]


@pytest.mark.parametrize(
    ("url", "shown", "sslmode"),
    [
        (URL, "hub.example.org:5432", "verify-full"),
        ("postgres://[2001:db8::1]:6000/kiosk", "[2001:db8::1]:6000", "verify-full"),
        ("postgres://localhost/kiosk?hostaddr=192.0.2.1", "localhost:5432", "verify-full"),
        ("postgres://localhost/kiosk?sslrootcert=system", "localhost:5432", "verify-full"),
        ("postgres://127.0.0.1/kiosk?sslmode=disable", "127.0.0.1:5432", "disable"),
        ("postgres://[::1]/kiosk", "[::1]:5432", "prefer"),
        ("postgresql:///kiosk", "this machine's socket", "prefer"),
        ("postgresql://kiosk@%2Frun%2Fpostgresql/kiosk", "/run/postgresql", "prefer"),
        ("postgresql:///kiosk?host=/run/postgresql", "/run/postgresql", "prefer"),
    ],
)
def test_tls_is_verified_beyond_this_machine(url, shown, sslmode):
    address = read_hub_address(url)
    assert (address.public, address.sslmode) == (shown, sslmode)


def test_a_password_keeps_every_character():
    assert read_hub_address("postgres://a:b%40+,:#?c@hub/d").options["password"] == "b@+,:#?c"
