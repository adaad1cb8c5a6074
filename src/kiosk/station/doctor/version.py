"""Whether a library speaks the version of its protocol that its profile sends."""

import re

from kiosk.circulation.model.answers import Ok, Refused
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.ports.library import ItemId, Library
from kiosk.ncip.client import NcipLibrary
from kiosk.sip2.client import Sip2Library
from kiosk.station.doctor.checks import Check, failed, passed, skipped
from kiosk.station.doctor.target import Target

MADE_UP_ID = "KIOSK-DOCTOR"
_NAME = "version"
# A version is named by the address of its schema, or by its number.
_SPELLINGS = {"1.0": re.compile(r"v1[_.]|^1\b"), "2.02": re.compile(r"v2[_.]|^2\b")}
_UNDERSTOOD = {Reason.UNKNOWN_PATRON, Reason.UNKNOWN_ITEM, Reason.WRONG_CARD_OR_PIN}


def check_version(target: Target) -> Check:
    if isinstance(target.client, Sip2Library):
        return _check_sip2(target.client)
    ours = target.profile.version
    other = "1.0" if ours == "2.02" else "2.02"
    listed = _listed_versions(target.client)
    if ours in listed:
        return passed(_NAME, f"The server says that it speaks NCIP {ours[0]}, as the kiosk does.")
    if not listed and _understands(target.hopeful_client):
        return passed(_NAME, f"The server understands NCIP {ours}.")
    if listed or _understands(_speaking(target, other)):
        return failed(
            _NAME,
            f"The kiosk sends NCIP {ours}, and the server speaks {other}. In {target.table()}, "
            f'choose the profile of your system, or set profile = "ncip-{other}".',
        )
    return skipped(_NAME, "The server does not say. A test card will show whether it understands.")


def _check_sip2(client: Sip2Library) -> Check:
    answer = client.status()
    if not isinstance(answer, Ok):
        return skipped(_NAME, "The server did not say.")
    status = answer.value
    if status.version.startswith("1"):
        return failed(_NAME, "The server speaks SIP 1, and the kiosk needs SIP 2.00.")
    if not (status.checks_out and status.checks_in):
        what = "check items in" if status.checks_out else "check items out"
        fix = "Have the library allow that for this SIP2 login."
        return failed(_NAME, f"The server speaks SIP2, and says that it will not {what}. {fix}")
    return passed(_NAME, "The server speaks SIP2, and lets this station check items out and in.")


def _listed_versions(client: NcipLibrary) -> set[str]:
    answer = client.versions()
    names = answer.value if isinstance(answer, Ok) else ()
    return {version for version, words in _SPELLINGS.items() if any(map(words.search, names))}


def _speaking(target: Target, version: str) -> Library:
    return target.client_with(
        version=version,
        version_attribute=None,
        page_size=None,
        look_up_items=True,
        look_up_without_pin=True,
    )


def _understands(client: Library) -> bool:
    """To say that it knows no such patron or item, a server must have read the question."""
    questions = (client.find_patron, lambda code: client.find_item(ItemId(code)))
    return any(
        isinstance(answer := ask(MADE_UP_ID), Refused) and answer.reason in _UNDERSTOOD
        for ask in questions
    )
