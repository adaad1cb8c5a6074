"""Replies from running Koha, Evergreen, iNCIPit and Biblio::NCIP1, read in place."""

import re

import pytest

from kiosk.ncip.reading.summary import summarize
from tests.support.shared import shared_path

RECORDED = shared_path("recorded")
# What each means, by its number. Model-labelled, from the recordings' notes and databases.
MEANINGS = {
    "koha": {
        "unreadable": (1, 13, 14, 15),
        "account": (2, 4, 7, 21),
        "blocked": (6, 8),
        "dated": (3, 11, 17),
        "item": (12, 16),
        "titled": (18, 19, 20),
        "already_on_loan": (5,),
        "wrong_card_or_pin": (9,),
        "unknown_patron": (10,),
    },
    "evergreen": {
        "unreadable": (1, 7, 35, 39, 44),
        "versions": (3,),
        "account": (5, 9, 11, 15, 38),
        "blocked": (13, 14),
        "nameless": (46,),
        "dated": (6, 19, 32, 33, 36, 37, 47),
        "item": (23, 26, 29, 41, 42, 43, 45),
        "the station's fault": (4,),
        "unknown_patron": (2, 17, 18, 40),
        "unsupported": (8,),
        "not_eligible": (10, 22, 30),
        "card_expired": (12,),
        "patron_blocked": (16,),
        "already_on_loan": (20,),
        "unknown_item": (21,),
        "not_on_loan": (24, 25, 27, 28, 34),
        "not_for_loan": (31,),
        "too_many_renewals": (48,),
    },
    "biblio-ncip1": {
        "account": (1,),
        "unknown_item": (2,),
        "dated": (3,),
        "item": (4, 6),
        "unsupported": (5,),
        "wrong_card_or_pin": (7,),
    },
}
_TELLING_FIELDS = {
    "blocked": "blocked",
    "versions": "versions",
    "date_due": "dated",
    "item_id": "item",
    "name": "account",
}


def meaning_of(summary):
    if summary["outcome"] == "problem":
        return summary.get("reason", "the station's fault")
    if summary["outcome"] != "ok":
        return summary["outcome"]
    return next((word for field, word in _TELLING_FIELDS.items() if summary.get(field)), "nameless")


@pytest.mark.parametrize(
    "path",
    sorted(RECORDED.glob("*/*.reply.xml")),
    ids=lambda path: f"{path.parent.name}/{path.name}",
)
def test_a_recorded_reply_reads_rightly(path):
    number, summary = int(path.name[:2]), summarize(path.read_bytes())
    (expected,) = (word for word, all_ in MEANINGS[path.parent.name].items() if number in all_)
    assert meaning_of(summary) == expected.replace("titled", "item")
    if expected == "titled":
        written = re.search(r"<Title>(.*)</Title>", path.read_text("utf-8"), re.DOTALL)[1]
        assert summary["title"].split() == written.split()
    if "item_id" in summary:
        assert f">{summary['item_id']}<" in path.with_name(
            path.name.replace("reply.", "request.")
        ).read_text("utf-8")
