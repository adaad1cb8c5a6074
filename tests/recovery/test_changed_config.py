"""Whatever key changes under a backlog, it reaches the right patron and library, or staff hear."""

import pytest

from kiosk.circulation.model.review_reasons import ReviewReason
from kiosk.circulation.model.states import State
from tests.support.model_library import LOST_REPLY, ModelLibrary, Traits
from tests.support.rig import CARD, DAY, ITEM, OTHER_CARD, OTHER_ITEM, URL, Rig, usd
from tests.support.stories import KOHA, KOHA_SIP2, STANDARD, settings_on

MOVED = "http://127.0.0.1:10/unused"


def leave_a_backlog(rig):
    visit = rig.patron()
    rig.disconnect()
    return rig.desk.check_out(visit, ITEM), rig.desk.pay(visit, usd(250))


def swap_ids(library):
    library.ids = {CARD: f"id-{OTHER_CARD}", OTHER_CARD: f"id-{CARD}"}


def outcome(library):
    return [(change.action, change.card) for change in library.changes]


BOTH_ONCE = [("checkout", CARD), ("pay", CARD)]


@pytest.mark.parametrize(
    "change", [{"url": MOVED}, settings_on(KOHA_SIP2)], ids=["another server", "another protocol"]
)
def test_a_backlog_follows_its_card_to_a_server_with_other_ids(rig, change):
    leave_a_backlog(rig)
    swap_ids(rig.library)
    rig.reconfigure(**change)
    rig.recover()
    assert (outcome(rig.library), rig.tasks()) == (BOTH_ONCE, {})


def test_a_card_remembered_from_the_old_server_borrows_offline_as_itself(rig):
    rig.patron()
    swap_ids(rig.library)
    rig.disconnect()
    rig.reconfigure(url=MOVED)
    leave_a_backlog(rig)
    rig.recover()
    assert (outcome(rig.library), rig.tasks()) == (BOTH_ONCE, {})


def test_what_was_in_doubt_at_the_move_is_looked_for_on_the_right_account(rig):
    rig.library.script = {"checkout": [LOST_REPLY], "pay": [LOST_REPLY]}
    visit = rig.patron()
    rig.desk.pay(visit, usd(250))
    rig.desk.check_out(visit, ITEM)
    swap_ids(rig.library)
    rig.reconfigure(url=MOVED)
    rig.recover()
    assert (sorted(outcome(rig.library)), rig.tasks()) == (BOTH_ONCE, {})


def test_a_return_does_not_take_the_new_holder_of_an_id_for_our_borrower(make_rig):
    rig = make_rig(traits=Traits(shows_loan_date=False, shows_due_date=False))
    rig.desk.check_out(rig.patron(), ITEM)
    rig.wait(DAY)
    rig.disconnect()
    rig.desk.check_in(ITEM)
    swap_ids(rig.library)
    rig.wait(600)
    rig.library.lend(OTHER_CARD, ITEM)
    rig.reconfigure(url=MOVED)
    rig.recover()
    assert rig.library.borrower(ITEM) == OTHER_CARD


def test_a_card_that_the_new_server_lacks_is_not_sent_under_its_old_id(rig):
    entries = leave_a_backlog(rig)
    swap_ids(rig.library)
    del rig.library.owed[CARD]
    rig.reconfigure(url=MOVED)
    rig.recover()
    assert outcome(rig.library) == []
    assert rig.tasks() == {ReviewReason.REFUSED: tuple(entry.id for entry in entries)}


@pytest.mark.parametrize(
    "change",
    [{"agency": "CENTRAL"}, {"profile": "ncip-1.0"}, {"station": "keep_days = 0"}],
    ids=str,
)
def test_a_change_that_leaves_the_library_the_same_troubles_nobody(rig, change):
    leave_a_backlog(rig)
    rig.reconfigure(**change)
    rig.station.forget_old()
    rig.recover()
    assert (outcome(rig.library), rig.tasks()) == (BOTH_ONCE, {})


@pytest.mark.parametrize(
    "remedy", [{}, {"url": URL, "agency": "MAIN"}], ids=["the same library", "old config put back"]
)
def test_a_new_agency_at_a_new_address_gets_nothing_until_staff_say_so(rig, remedy):
    leave_a_backlog(rig)
    rig.reconfigure(url=MOVED, agency="CENTRAL")
    rig.recover()
    assert outcome(rig.library) == []
    if not remedy:
        swap_ids(rig.library)
    rig.reconfigure(**remedy)
    rig.send_task(ReviewReason.LIBRARY_CHANGED)
    rig.recover()
    assert (outcome(rig.library), rig.tasks()) == (BOTH_ONCE, {})


@pytest.mark.parametrize("currency", ["EUR", "JPY"])
def test_money_is_not_posted_in_a_currency_that_it_was_not_taken_in(rig, currency):
    _, payment = leave_a_backlog(rig)
    rig.library.currency = currency
    rig.reconfigure(station=f'currency = "{currency}"')
    rig.recover()
    assert outcome(rig.library) == [("checkout", CARD)]
    assert rig.tasks() == {ReviewReason.OTHER_CURRENCY: (payment.id,)}
    assert rig.again(payment).payment.amount == usd(250)


@pytest.mark.parametrize(
    "change", [{"more": "[payments]\nenabled = false"}, settings_on(KOHA)], ids=["off", "profile"]
)
def test_a_payment_waits_for_staff_while_the_config_posts_none(rig, change):
    _, payment = leave_a_backlog(rig)
    rig.reconfigure(**change)
    rig.recover()
    assert rig.tasks() == {ReviewReason.PAYMENTS_OFF: (payment.id,)}
    rig.reconfigure(more="", **settings_on(STANDARD))
    rig.send_task(ReviewReason.PAYMENTS_OFF)
    rig.recover()
    assert (outcome(rig.library), rig.tasks()) == (BOTH_ONCE, {})


EAST_CARD, WEST_CARD = "22000000000011", "23000000000011"
MAIN, EAST, WEST = ("MAIN", 9, "21"), ("EAST", 12, "22"), ("WEST", 13, "23")
ITEM_OF = {CARD: ITEM, EAST_CARD: OTHER_ITEM, WEST_CARD: "31000000000039"}


def consortium_of(home, *partners):
    """Each library is its agency, its port and its cards' prefix."""

    def url(port):
        return f"http://127.0.0.1:{port}/unused"

    more = "".join(
        f'[[partners]]\nagency = "{agency}"\nurl = "{url(port)}"\ncard_prefixes = ["{prefix}"]\n'
        for agency, port, prefix in partners
    )
    agency, port, prefix = home
    library = f'card_prefixes = ["{prefix}"]'
    return {"agency": agency, "url": url(port), "library": library, "more": more}


class Consortium(Rig):
    """A library is found by its port, as on a network. Each calls its one patron `1`."""

    def __init__(self, folder):
        super().__init__(folder, **consortium_of(MAIN, EAST, WEST))
        self.libraries = {card: ModelLibrary(self.clock) for card in ITEM_OF}
        self.ports = dict(zip((9, 12, 13), self.libraries.values(), strict=True))
        for card, library in self.libraries.items():
            library.owed, library.ids = {card: 1000}, {card: "1"}

    def library_behind(self, connection):
        named = (self.config.library, *self.config.partners)
        (url,) = (each.url for each in named if each.agency == connection.identity.agency)
        library = next(each for port, each in self.ports.items() if f":{port}/" in url)
        library.obstacle = self.library.obstacle
        return library

    def outcomes(self):
        return {card: outcome(library) for card, library in self.libraries.items()}


@pytest.fixture
def consortium(tmp_path):
    """A patron of each library has borrowed and paid offline."""
    with Consortium(tmp_path) as rig:
        visits = [rig.patron(card) for card in ITEM_OF]
        rig.disconnect()
        for visit in visits:
            assert rig.desk.check_out(visit, ITEM_OF[visit.card]).state is State.QUEUED
            assert rig.desk.pay(visit, usd(250)).state is State.QUEUED
        yield rig


EACH_AT_HOME = {card: [("checkout", card), ("pay", card)] for card in ITEM_OF}


@pytest.mark.parametrize(
    "libraries",
    [
        pytest.param((MAIN, WEST, EAST), id="partners in another order"),
        pytest.param((EAST, MAIN, WEST), id="home and a partner swapped"),
        pytest.param((MAIN, ("ORIENT", 12, "22"), WEST), id="a partner renamed"),
        pytest.param((MAIN, ("EAST", 12, "23"), ("WEST", 13, "22")), id="prefixes swapped"),
    ],
)
def test_each_entry_finds_its_own_library(consortium, libraries):
    consortium.reconfigure(**consortium_of(*libraries))
    consortium.recover()
    assert (consortium.outcomes(), consortium.tasks()) == (EACH_AT_HOME, {})


def test_partners_whose_addresses_were_swapped_by_mistake_get_nothing_of_each_others(consortium):
    consortium.reconfigure(**consortium_of(MAIN, ("EAST", 13, "22"), ("WEST", 12, "23")))
    consortium.recover()
    assert consortium.outcomes() == EACH_AT_HOME | {EAST_CARD: [], WEST_CARD: []}
    consortium.reconfigure(**consortium_of(MAIN, EAST, WEST))
    (kind,) = consortium.tasks()
    consortium.send_task(kind)
    consortium.recover()
    assert (consortium.outcomes(), consortium.tasks()) == (EACH_AT_HOME, {})


def test_partners_whose_names_were_swapped_get_nothing_of_each_others(consortium):
    """Each knows the other's patrons too, as where a card is good at any member."""
    for card, other in ((EAST_CARD, WEST_CARD), (WEST_CARD, EAST_CARD)):
        consortium.libraries[card].owed[other] = 1000
    consortium.reconfigure(**consortium_of(MAIN, ("WEST", 12, "22"), ("EAST", 13, "23")))
    consortium.recover()
    held = EACH_AT_HOME | {EAST_CARD: [], WEST_CARD: []}
    assert consortium.outcomes() == (held if consortium.tasks() else EACH_AT_HOME)


def test_a_removed_partners_entries_wait_for_staff_and_go_once_it_is_back(consortium):
    consortium.reconfigure(**consortium_of(MAIN, WEST))
    consortium.recover()
    assert consortium.outcomes() == EACH_AT_HOME | {EAST_CARD: []}
    consortium.reconfigure(**consortium_of(MAIN, WEST, EAST))
    consortium.send_task(ReviewReason.UNKNOWN_LIBRARY)
    consortium.recover()
    assert (consortium.outcomes(), consortium.tasks()) == (EACH_AT_HOME, {})


def test_an_answer_about_the_library_does_not_vouch_for_a_newer_loan(make_rig):
    rig = make_rig(traits=Traits(looks_up=False))
    rig.library.lend(CARD, ITEM)
    rig.disconnect()
    rig.desk.check_in(ITEM)
    rig.recover(DAY)
    rig.send_task(ReviewReason.UNPROVED_RETURN)
    rig.reconfigure(url=MOVED, agency="OTHER")
    rig.library.lend(OTHER_CARD, ITEM)
    rig.recover(5 * DAY)
    rig.send_task(ReviewReason.LIBRARY_CHANGED)
    rig.recover()
    assert rig.library.borrower(ITEM) == OTHER_CARD
    assert set(rig.tasks()) == {ReviewReason.UNPROVED_RETURN}
