import pytest

from tests.support import sip2_replies
from tests.support.command import Command
from tests.support.ncip_client import CARD, DUE, ITEM, LENT, item, money, problem, reply, user


@pytest.fixture
def decode(tmp_path):
    def decode(data, *flags):
        if data is not None:
            (tmp_path / "reply.xml").write_bytes(data)
        return Command(tmp_path / "absent.toml")("decode", tmp_path / "reply.xml", *flags)

    return decode


def test_a_loan_is_told_as_one_json_line_with_no_config(decode):
    result = decode(LENT, "--json")
    assert result.status == 0
    assert result.records == [
        {
            "outcome": "ok",
            "problem_types": [],
            "user_id": CARD,
            "item_id": ITEM,
            "date_due": "2026-04-01T12:00:00+00:00",
        }
    ]


def test_an_account_is_told_in_words(decode):
    balance = f"<UserFiscalAccount>{money('AccountBalance', -250)}</UserFiscalAccount>"
    result = decode(reply("LookupUser", user(), balance, f"<LoanedItem>{item()}{DUE}</LoanedItem>"))
    assert f"loans: 1\n  item id: {ITEM}, date due: 2026-04-01" in result.out
    assert "balance minor: -250\n" in result.out


def test_a_problem_shows_its_type_and_none_of_its_free_text(decode):
    result = decode(reply("LookupUser", problem("User Authentication Failed", "tulip", "tulip")))
    assert (result.status, "tulip" in result.out) == (0, False)
    assert "User Authentication Failed" in result.out


def test_an_unreadable_reply_fails_and_names_the_cause(decode):
    result = decode(LENT[:-3], "--json")
    assert (result.status, result.records[0]["cause"]) == (1, "it is cut short")


@pytest.mark.parametrize(
    ("encoding", "end"), [("ascii", "\r"), ("utf-8-sig", "\n"), ("utf-16", "")]
)
def test_a_sip2_reply_is_told_in_the_same_fields(decode, encoding, end):
    result = decode((sip2_replies.LENT + end).encode(encoding), "--json")
    assert result.records == [
        {
            "outcome": "ok",
            "problem_types": [],
            "user_id": CARD,
            "item_id": ITEM,
            "title": "A title",
            "date_due": "2026-04-01T23:59:00+00:00",
        }
    ]


def test_a_missing_file_is_a_wrong_call(decode):
    result = decode(None)
    assert (result.status, result.out) == (2, "")
    assert "reply.xml" in result.err
