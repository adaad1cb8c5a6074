"""Where an entry stands, what is known of its send, and the moves between them.

Both enums are stored in the journal by value: add members, never rename them.
"""

from collections.abc import Mapping
from enum import StrEnum, auto


class State(StrEnum):
    QUEUED = auto()
    UNSURE = auto()
    DONE = auto()
    REFUSED = auto()
    ATTENTION = auto()
    RESOLVED = auto()


WAITING = frozenset({State.QUEUED, State.UNSURE})
UNFINISHED = WAITING | {State.ATTENTION}


class Delivery(StrEnum):
    """What is known of whether the library has an entry."""

    # It was never sent, or was turned away, or a look-up showed that it did not arrive.
    ABSENT = auto()
    # Sent, with no usable answer. Of the doubts, only this one allows another send.
    UNANSWERED = auto()
    # Answered with a success that a look-up must bear out.
    ACKNOWLEDGED = auto()
    # The answer named another patron or item.
    MISAPPLIED = auto()
    # Found in a backup or an export, and may have been sent from the original.
    COPIED = auto()
    APPLIED = auto()


_ABSENT, _APPLIED, _ANY = (
    frozenset({Delivery.ABSENT}),
    frozenset({Delivery.APPLIED}),
    frozenset(Delivery),
)
IN_DOUBT = _ANY - _ABSENT - _APPLIED

# From a state, to a state, with what may then be known. A new entry starts as `queued`.
MOVES: Mapping[State, Mapping[State, frozenset[Delivery]]] = {
    State.QUEUED: {
        State.QUEUED: _ABSENT,
        State.UNSURE: frozenset({Delivery.UNANSWERED, Delivery.COPIED}),
        State.DONE: _APPLIED,
        State.REFUSED: _ABSENT,
        State.ATTENTION: _ANY,
        State.RESOLVED: _ABSENT,
    },
    State.UNSURE: {
        State.QUEUED: _ABSENT,
        State.UNSURE: IN_DOUBT,
        State.DONE: _APPLIED,
        State.REFUSED: _ABSENT,
        State.ATTENTION: _ANY,
        State.RESOLVED: IN_DOUBT,
    },
    State.ATTENTION: {
        State.QUEUED: _ABSENT,
        State.DONE: _APPLIED,
        State.ATTENTION: _ANY,
        State.RESOLVED: _ANY,
    },
    State.DONE: {
        # A check-in that ended no loan, once that loan has arrived.
        State.QUEUED: _ABSENT,
        # A loan that was undone, as its tag could not be released.
        State.REFUSED: _ABSENT,
        State.ATTENTION: _ABSENT | _APPLIED,
    },
    State.REFUSED: {
        # As from `done`; and a payment whose card was charged all the same.
        State.QUEUED: _ABSENT,
        State.ATTENTION: _ABSENT,
    },
    # A payment whose card charge turns out to disagree.
    State.RESOLVED: {State.ATTENTION: _ANY},
}


class IllegalMoveError(Exception):
    """A fault in the program. The entry stays as it is stored."""


def check_move(start: State, end: State, delivery: Delivery) -> None:
    if delivery not in MOVES[start].get(end, ()):
        raise IllegalMoveError(f"An entry cannot go from {start} to {end} as {delivery}.")
