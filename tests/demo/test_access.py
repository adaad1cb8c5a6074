import base64
import json
from datetime import timedelta

import pytest

from kiosk.demo.access import Access
from kiosk.demo.books import catalogue as c
from kiosk.demo.presets import play
from tests.support.demo_messages import Messages, post

SAM = c.NEWCOMER.card
LOOK = Messages(2).lookup_user(SAM)


def basic(secret):
    return {"Authorization": "Basic " + base64.b64encode(f"kiosk:{secret}".encode()).decode()}


@pytest.mark.parametrize(
    ("access", "sending"),
    [
        (Access(header=("X-Key", "right")), lambda key: {"headers": {"x-key": key}}),
        (Access(query=("apikey", "right")), lambda key: {"path": f"/ncip?apikey={key}"}),
        (Access(path_key="right"), lambda key: {"path": f"/ncip/{key}"}),
        (Access(basic=("kiosk", "right")), lambda key: {"headers": basic(key)}),
    ],
)
def test_only_the_right_key_in_the_right_place_gets_in(server, access, sending):
    server.system.access = access
    attempts = ({}, sending("wrong"), sending("right"))
    assert [post(server, LOOK, **attempt).status for attempt in attempts] == [401, 401, 200]


def test_credentials_in_the_message_are_checked_in_turn(server, write):
    server.system.access = Access(
        system_authentication="s", agency_authentication="a", application_profile="p"
    )
    parts = [
        write.tag("FromSystemAuthentication", "s"),
        write.tag("FromAgencyAuthentication", "a"),
        write.pair("ApplicationProfileType", "p"),
    ]
    routes = (write.route(*parts[:count]) for count in range(4))
    assert [post(server, write.lookup_user(SAM, route=route)).problem for route in routes] == [
        "System Authentication Failed",
        "Agency Authentication Failed",
        "Unknown System",
        None,
    ]


def test_a_token_is_issued_to_the_right_client_and_expires(server, library, now):
    server.system.access = Access(oauth=("kiosk", "right"), token_seconds=60)
    grant = b"grant_type=client_credentials"
    assert post(server, grant, path="/token", headers=basic("wrong")).status == 401
    assert post(server, b"", path="/token", headers=basic("right")).status == 400
    token = json.loads(post(server, grant, path="/token", headers=basic("right")).body)
    bearer = {"Authorization": f"Bearer {token['access_token']}"}
    assert post(server, LOOK).status == 401
    assert post(server, LOOK, headers=bearer).status == 200
    library.clock = lambda: now + timedelta(seconds=token["expires_in"])
    assert post(server, LOOK, headers=bearer).status == 401


def test_koha_hides_a_rejected_key(server):
    server.system = play("koha", access=Access(path_key="right"))
    assert post(server, LOOK, path="/ncip/wrong").body == b"It works!"
