"""The table of an entry's legal moves, and the promises that its shape keeps."""

from dataclasses import replace
from itertools import product

import pytest

from kiosk.circulation.model.details import HoldRequest, Payment
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.states import (
    IN_DOUBT,
    MOVES,
    UNFINISHED,
    Delivery,
    IllegalMoveError,
    State,
)
from kiosk.circulation.model.timestamps import Stamp
from tests.support.fake_clock import MONDAY_MORNING as NOW
from tests.support.rig import usd

NEW = Entry(Action.CHECKOUT, Stamp(NOW))
LEGAL = {
    (start, end, delivery)
    for start, ends in MOVES.items()
    for end, deliveries in ends.items()
    for delivery in deliveries
}


def known_in(state):
    return {delivery for _, end, delivery in LEGAL if end is state}


def is_allowed(start, end, delivery):
    try:
        replace(NEW, state=start).moved(end, NOW, delivery=delivery)
    except IllegalMoveError:
        return False
    return True


def test_an_entry_makes_the_moves_of_the_table_and_no_others():
    assert {move for move in product(State, State, Delivery) if is_allowed(*move)} == LEGAL


@pytest.mark.parametrize(
    ("state", "known"),
    [
        (State.QUEUED, {Delivery.ABSENT}),
        (State.REFUSED, {Delivery.ABSENT}),
        (State.DONE, {Delivery.APPLIED}),
        (State.UNSURE, IN_DOUBT),
    ],
)
def test_a_state_agrees_with_what_is_known_of_the_send(state, known):
    assert known_in(state) == known


def test_anything_can_be_put_in_front_of_staff():
    assert {start for start, end, _ in LEGAL if end is State.ATTENTION} == set(State)


def test_staff_can_close_whatever_is_unfinished():
    open_ones = {(state, delivery) for state in UNFINISHED for delivery in known_in(state)}
    assert {(state, State.RESOLVED, delivery) for state, delivery in open_ones} <= LEGAL


def test_only_what_waits_can_be_sent():
    assert {start for start, end, _ in LEGAL if end is State.UNSURE} == {State.QUEUED, State.UNSURE}


def test_what_staff_closed_can_only_go_back_to_staff():
    assert set(MOVES[State.RESOLVED]) == {State.ATTENTION}


@pytest.mark.parametrize("state", State)
def test_nothing_from_an_old_copy_is_taken_for_unsent(state):
    for delivery in known_in(state):
        entry = replace(NEW, state=state, delivery=delivery)
        copied = entry.from_old_copy(NOW)
        is_open = state in UNFINISHED and delivery is not Delivery.APPLIED
        assert copied.in_doubt if is_open else copied == entry


@pytest.mark.parametrize("details", [Payment(usd(100)), HoldRequest()])
def test_a_loan_cannot_carry_what_belongs_to_another_action(details):
    with pytest.raises(TypeError, match="checkout has no"):
        replace(NEW, details=details)
