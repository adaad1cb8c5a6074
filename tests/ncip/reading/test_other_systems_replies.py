import json
import re
from datetime import datetime

import pytest

from kiosk.ncip.reading.summary import summarize
from tests.support.shared import shared_path

FOLDER = shared_path("replies")
CASES = json.loads((FOLDER / "expected.json").read_text(encoding="utf-8"))
AS_WRITTEN = (
    *("problem_types", "user_id", "item_id", "title", "balance_minor", "currency", "versions"),
    *("required_fee_minor", "required_fee_currency"),
)
each_reply = pytest.mark.parametrize("case", CASES, ids=[case["file"] for case in CASES])


def words(name):
    return sorted(re.findall(r"\w+", name))


@each_reply
def test_it_reads_as_labelled(case):
    found, expected = summarize((FOLDER / case["file"]).read_bytes()), case["expect"]

    assert found["outcome"] in expected["outcome"]
    for key in expected.keys() & AS_WRITTEN:
        assert found[key] == expected[key]
    for key in expected.keys() & {"loans", "holds"}:
        assert len(found[key]) == expected[key]
    if "name" in expected:
        assert words(found["name"]) == words(expected["name"])
    if "date_due" in expected:
        assert datetime.fromisoformat(found["date_due"]) == datetime.fromisoformat(
            expected["date_due"]
        )
    if "privilege_status" in expected:
        assert found["blocked"]


@each_reply
def test_it_reads_the_same_in_other_spellings(case):
    data = (FOLDER / case["file"]).read_bytes()
    text = data.decode()
    spellings = [
        text.encode("utf-8-sig"),
        text.encode("utf-16"),
        text.encode("utf-16-be"),
        b"Warning: x < y\r\n\r\n" + data + b"\0trailing junk",
        re.sub(r"""xmlns(:\w+)?=("[^"]*"|'[^']*')""", "", text).encode(),
        re.sub(r"(</?(?:\w+:)?)(\w+)(?=[\s/>])", lambda m: m[1] + m[2].upper(), text).encode(),
        text.replace("&amp;", "&").encode(),
    ]
    assert [summarize(spelling) for spelling in spellings] == [summarize(data)] * len(spellings)


@each_reply
def test_it_is_unreadable_when_cut_short(case):
    data = (FOLDER / case["file"]).read_bytes().rstrip()
    ends = [tag.end() for tag in re.finditer(rb">", data)][:-1]
    for end in (*ends[:: len(ends) // 8 + 1], *ends[-2:], len(data) - 1):
        assert summarize(data[:end])["outcome"] == "unreadable"
