"""All that is known about an item or an account, from look-ups and the journal, as one value."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from kiosk.circulation.current_loan import OwnLoan
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.money import Money
from kiosk.circulation.model.policy import Policy
from kiosk.circulation.model.records import Account, ItemStatus, Loan
from kiosk.circulation.model.timestamps import Stamp
from kiosk.circulation.ports.journal import LastHandled
from kiosk.circulation.ports.library import Abilities

# For this long past the settling time, the lack of a change shows that it never arrived. Later,
# somebody may have undone it.
_FRESH = timedelta(hours=1)
# A patron whose payment did not seem to go through may pay again elsewhere after this.
_PROMPT = timedelta(minutes=2)
# For this long past the settling time, an item is taken to be still in the bin, or in the bag.
_A_MOMENT = timedelta(minutes=10)


@dataclass(frozen=True, slots=True)
class ItemPast:
    """What the journal says of an entry's item. With a hub, "this station" is any of them."""

    # The last time the item was here: the entry's own, or that of a later one which still waits.
    in_hand: Stamp
    # The loan that it made before the entry, and when the library was last known to have just that.
    own: OwnLoan | None = None
    own_sent_at: datetime | None = None
    previous: Entry | None = None
    # When an earlier check-in, at any library, last turned out to have no loan to end.
    found_no_loan_at: datetime | None = None
    # The last later event that the library has or may have.
    latest: Entry | None = None
    # The loan that it has made since, for a check-in that is watched.
    later_loan: OwnLoan | None = None
    # All that is left of what `keep_days` has erased.
    forgotten: LastHandled | None = None
    # In days: from the config, the catalogue, and the loans that this station has seen.
    loan_periods: frozenset[int] = frozenset()
    # What this station would lend it for.
    own_period: timedelta = timedelta()


@dataclass(frozen=True, slots=True)
class Evidence:
    now: datetime
    policy: Policy
    can: Abilities
    past: ItemPast
    # No less than has passed since the entry was last sent.
    since_sent: timedelta | None = None
    # None where the library cannot say.
    status: ItemStatus | None = None
    # The other libraries of a consortium that show it on loan.
    lent_elsewhere: tuple[str, ...] = ()
    # Whether the item is with the entry's patron; for a check-in, with the one we lent it to.
    has_item: bool | None = None
    # The item as that patron's account lists it.
    listed: Loan | None = None
    # Of the patron who pays, or whose hold it is.
    account: Account | None = None
    # This station may have had a fee charged to that account since the send.
    has_billed: bool = False
    # What the borrower owes, where a late arrival could be fined.
    borrower_owes: Money | None = None

    @property
    def is_fresh(self) -> bool:
        limit = _FRESH + timedelta(seconds=self.policy.settle_seconds)
        return self.since_sent is not None and self.since_sent <= limit

    @property
    def is_prompt(self) -> bool:
        """Whether this is the first look that the settling time allowed."""
        limit = _PROMPT + timedelta(seconds=self.policy.settle_seconds)
        return self.since_sent is not None and self.since_sent <= limit

    def is_a_moment(self, lapse: timedelta) -> bool:
        return lapse <= _A_MOMENT + timedelta(seconds=self.policy.settle_seconds)

    @property
    def is_free(self) -> bool:
        return self.status is not None and self.status.on_loan is False
