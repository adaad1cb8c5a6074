"""What a patron may not do, from blocks, privilege statuses and expiry."""

import re
from datetime import datetime, time, timedelta

from kiosk.circulation.model.records import Privilege
from kiosk.circulation.model.refusal_text import fold
from kiosk.config.profile_keys import Profile
from kiosk.ncip.reading.document import Node
from kiosk.ncip.reading.values import Conventions, read_end, read_filled, read_start

_EVERYTHING = frozenset(Privilege)
_NOTHING = frozenset[Privilege]()
_ONLY_A_NOTE = re.compile(
    r"(trapfor(message|pickup)|blockrecall|blockelectronic.*|(no|not|un)block(s|ed)?|ok|no?|false)"
)
_BLOCK_WORDS = {
    Privilege.BORROW: re.compile(r"checkout|borrow(?!er)|loan|circ"),
    Privilege.RENEW: re.compile(r"renew"),
    Privilege.HOLD: re.compile(r"hold(?!er)|request"),
}
_BLOCKED = {"blocked", "barred", "debarred", "banned", "suspended", "restricted", "revoked"}
_LAPSED = {"cancelled", "canceled", "expired", "inactive"}


def read_blocks(response: Node, conventions: Conventions, now: datetime) -> frozenset[Privilege]:
    blocked: set[Privilege] = set()
    for block in response.find_all("BlockOrTrap"):
        word = fold(read_filled(block.child("BlockOrTrapType") or block))
        if word and _is_in_force(block, conventions, now):
            blocked |= _meaning(word, conventions.profile, _standard_block(word))
    statuses = [fold(node.value) for node in response.find_all("UserPrivilegeStatusType")]
    # A privilege that has lapsed is only history while another is active.
    stopping = _BLOCKED if "active" in statuses else _BLOCKED | _LAPSED
    for word in statuses:
        blocked |= _meaning(
            word, conventions.profile, _EVERYTHING if word in stopping else _NOTHING
        )
    return frozenset(blocked)


def read_expiry(response: Node, conventions: Conventions) -> datetime | None:
    privileges = response.find_all("UserPrivilege")
    ends = (read_end(node.child("ValidToDate"), conventions.zone) for node in privileges)
    end = max((end for end in ends if end), default=None)
    # Koha writes a card's last valid day as the midnight at which that day begins.
    if end and end.astimezone(conventions.zone).time() == time():
        return end + timedelta(days=1, seconds=-1)
    return end


def _is_in_force(block: Node, conventions: Conventions, now: datetime) -> bool:
    start = read_start(block.child("ValidFromDate"), conventions.zone)
    end = read_end(block.child("ValidToDate"), conventions.zone)
    return (start or now) <= now <= (end or now)


def _standard_block(word: str) -> frozenset[Privilege]:
    if _ONLY_A_NOTE.fullmatch(word):
        return _NOTHING
    named = frozenset(privilege for privilege, words in _BLOCK_WORDS.items() if words.search(word))
    # A block that nobody has explained is taken at its worst.
    return named or _EVERYTHING


def _meaning(word: str, profile: Profile, otherwise: frozenset[Privilege]) -> frozenset[Privilege]:
    if word in map(fold, profile.blocks_nothing):
        return _NOTHING
    spellings = {
        Privilege.BORROW: profile.blocks_borrowing,
        Privilege.RENEW: profile.blocks_renewing,
        Privilege.HOLD: profile.blocks_holds,
    }
    named = frozenset(
        privilege
        for privilege, words in spellings.items()
        if word in map(fold, (*words, *profile.blocks_everything))
    )
    return named or otherwise
