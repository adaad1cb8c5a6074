"""Whatever reason a library gives for whatever action, the patron is told something that fits."""

import re

import pytest

from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.timestamps import Stamp
from tests.support.ncip_client import NOW


@pytest.mark.parametrize(
    ("words", "actions"),
    [
        ("due date|renewals|cannot be renewed", {Action.RENEW}),
        ("leave it here", {Action.CHECKOUT, Action.CHECKIN}),
        (r"\blen[dt]\b|renew it instead|security tag", {Action.CHECKOUT}),
        ("take (it|this) to the desk", {Action.CHECKOUT, Action.CHECKIN, Action.HOLD}),
        (r"\bpay|\bowed", {Action.PAY}),
        (r"\bhold\b", {Action.HOLD, Action.CHANGE_HOLD, Action.CANCEL_HOLD}),
        ("this card", set(Action) - {Action.CHECKIN}),
    ],
)
def test_advice_is_given_only_for_the_actions_that_it_fits(words, actions):
    advised = {
        action
        for action in Action
        for reason in Reason
        if re.search(words, reason.sentence_for(action), re.IGNORECASE)
    }
    assert advised == actions


def test_a_refused_loan_of_a_held_book_is_not_to_be_returned():
    entry = Entry(Action.CHECKOUT, Stamp(NOW)).refused(NOW, Reason.WANTED_BY_OTHERS)
    assert entry.explanation == "Someone is waiting for this item. Please take it to the desk."
