"""Replies that the demo library does not give, and what recovery may take from them."""

from dataclasses import replace

import pytest

from kiosk.circulation.model.money import Money
from kiosk.circulation.ports.library import When
from kiosk.sip2.patrons import MAX_PAGES
from tests.support.ncip_client import CARD, LIVE, LOAN, NOW
from tests.support.sip2_replies import LENT, RETURNED, item, patron


@pytest.mark.parametrize("status", ["11", "12", "13"])
def test_claimed_lost_and_missing_items_are_lost(answering, status):
    read = answering(item(status)).find_item(LOAN.item).value
    assert (read.is_lost, read.on_loan) == (True, None)


@pytest.mark.parametrize(
    ("message", "was_lost"),
    [
        ("Item was lost, now found.", True),
        ("Item was Missing, now found.", True),
        ("Lost item returned", True),
        ("Borrower's card reported lost.", False),
        ("Item is missing parts", False),
        ("Thank you for returning Paradise Lost", False),
    ],
)
def test_a_check_in_may_say_that_the_item_was_lost(answering, message, was_lost):
    returned = answering(f"{RETURNED}AF{message}|").check_in(LOAN.item, LIVE).value
    assert (returned.was_lost, returned.was_not_on_loan) == (was_lost, False)


def test_a_replayed_loan_takes_its_fee_from_the_item(answering):
    library = answering(LENT.partition("AH")[0], item(fields="AJA title|BV2.50|"))
    assert library.check_out(replace(LOAN, when=When(NOW, True))).value.fee == Money(250, "USD")


@pytest.mark.parametrize(
    ("replies", "settings", "proves"),
    [
        ([patron("BLY|AU31|AU32|", loans=2)], {}, True),
        ([patron("BLY|AUEmma|AUCatch 22|", loans=2)], {}, False),
        ([patron("BLY|AU31|", loans=2)], {}, False),
        ([patron("BLY|AU31|AU32|", loans=3), patron("BLY|AU32|", loans=3)], {}, False),
        ([patron("BLY|AU31|", loans=1, overdue=1)], {}, False),
        ([patron("BLY|AU31|", loans=1, overdue=1)], {"profile": "evergreen-sip2"}, True),
        ([patron("BLY|")], {}, True),
        ([patron("BLY|")], {"overrides": {"believe_no_loans": False}}, False),
    ],
)
def test_a_list_that_may_lack_a_loan_proves_nothing(answering, replies, settings, proves):
    account = answering(*replies, **settings).find_patron(CARD).value
    assert account.proves_no_loan_of("99") is proves


def test_a_list_with_no_count_is_followed_to_its_end(answering):
    pages = (patron(f"BLY|{entry}", loans="    ") for entry in ("AU31|", "AU32|", ""))
    loans = answering(*pages).find_patron(CARD).value.loans
    assert [loan.item for loan in loans] == ["31", "32"]


def test_a_list_of_too_many_pages_names_the_limit(answering):
    pages = (patron(f"BLY|AU{number}|", loans=500) for number in range(MAX_PAGES + 2))
    account = answering(*pages).find_patron(CARD).value
    assert account.loans is None
    assert f"limit of {MAX_PAGES} pages" in account.over_limit
