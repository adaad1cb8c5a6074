import pytest

from kiosk.config.loading import load_config
from kiosk.demo.books.catalogue import DUE_SOON, NEWCOMER, PLAIN_ITEMS, REGULAR
from kiosk.demo.presets import play
from kiosk.demo.system import System
from kiosk.station.wiring import Station

CARD, ITEM = NEWCOMER.card, PLAIN_ITEMS[0].barcode
FOLIO = 'card_only_sign_in = true\naccept_hazards = ["refusal-ends-loan"]'
EVERGREEN = 'card_only_sign_in = true\naccept_hazards = ["check-in-deletes-item"]'


def changes(server):
    return [each for each in server.library.received() if not each.service.startswith("Lookup")]


def test_a_trial_is_journalled_ends_returned_and_leaves_the_backlog_alone(kiosk, server):
    server.stop()
    kiosk("checkin", DUE_SOON.barcode)
    server.start()
    report = kiosk.doctor("--item", ITEM, card=CARD)
    for check in ("loan", "renewal", "return", "back-dating", "loan-list"):
        assert report.results[check] == "pass"
    assert server.library.borrower(ITEM) is None
    assert server.library.balance(CARD) == 0
    assert {each.item for each in changes(server)} == {ITEM}
    backlog, *trial = kiosk("queue", "--all", "--json").records
    assert (backlog["item"], backlog["state"]) == (DUE_SOON.barcode, "queued")
    assert [entry["state"] for entry in trial] == ["done"] * (len(changes(server)) - 1) + [
        "refused"
    ]

    assert report.overrides() == ["backdate = true", "shows_renewals = false"]
    kiosk.paste(report.details["overrides"])
    with Station(load_config(kiosk.config)) as station:
        assert station.connections[0].abilities.backdate_proved
    again = kiosk.doctor("--item", ITEM, card=CARD)
    assert (again.results["back-dating"], again.results["overrides"]) == ("pass", "skip")


def test_a_system_that_ignores_the_true_time_is_found_out(kiosk, server):
    server.faults.add("ignore-mandated")
    report = kiosk.doctor("--item", ITEM, card=CARD)
    assert report.failures == {"back-dating"}
    assert report.overrides() == ["backdate = false", "shows_renewals = false"]
    assert server.library.borrower(ITEM) is None


@pytest.mark.parametrize(("quirks", "result"), [((), "pass"), (("mandate-ignored",), "skip")])
def test_without_look_ups_only_an_earlier_due_date_proves_back_dating(
    set_up, serve, quirks, result
):
    server = serve(system=System(*quirks))
    server.faults.add("no-lookups")
    report = set_up(server.url).doctor("--item", ITEM, card=CARD)
    assert report.status == 0
    assert report.results["back-dating"] == result
    assert ("look at the item's last loan" in report.details["back-dating"]) == (result == "skip")
    proof = ["backdate = true"] if result == "pass" else []
    assert report.overrides() == [*proof, "list_loans = false", "look_up_items = false"]
    assert server.library.borrower(ITEM) is None


def test_an_item_that_is_on_loan_is_not_touched(kiosk, server):
    report = kiosk.doctor("--item", DUE_SOON.barcode, card=CARD)
    assert report.failures == {"loan"}
    assert not changes(server)


def test_without_look_ups_a_refused_loan_is_not_followed_by_a_return(kiosk, server):
    server.faults.add("no-lookups")
    assert kiosk.doctor("--item", DUE_SOON.barcode, card=CARD).failures == {"loan"}
    assert [(each.service, each.mandated_at) for each in changes(server)] == [
        ("CheckOutItem", None)
    ]
    assert server.library.borrower(DUE_SOON.barcode) == REGULAR.card


def test_no_blind_loan_or_payment_is_tried_where_it_could_do_harm(set_up, serve):
    server = serve(system=play("folio"))
    kiosk = set_up(server.url, profile="folio", library=FOLIO)
    report = kiosk.doctor("--item", DUE_SOON.barcode, "--pay", "1", card=REGULAR.card, pin=None)
    assert report.status == 0
    assert report.results["loan"] == report.results["payment"] == "skip"
    assert not changes(server)


def test_an_item_without_a_card_changes_nothing(kiosk, server):
    assert kiosk.doctor("--item", ITEM).results["loan"] == "skip"
    assert not changes(server)


def test_a_return_that_deletes_the_item_fails_loudly(set_up, serve):
    kiosk = set_up(serve(system=System("deleting-check-in")).url)
    report = kiosk.doctor("--item", ITEM, card=CARD)
    assert report.failures == {"return"}
    assert "DELETED THE ITEM" in report.details["return"]


def test_evergreens_crash_on_deleting_the_item_fails_the_return(set_up, serve):
    url = serve(system=play("evergreen", "login-may-delete")).url
    report = set_up(url, profile="evergreen", library=EVERGREEN).doctor("--item", ITEM, card=CARD)
    assert report.failures == {"return"}


def test_a_check_out_that_ships_the_item_is_no_loan(set_up, serve):
    report = set_up(serve(system=System("shipping-check-out")).url).doctor(
        "--item", ITEM, card=CARD
    )
    assert report.failures == {"loan"}
    assert "NO LOAN WAS MADE" in report.details["loan"]


@pytest.mark.parametrize("look_ups", [True, False])
def test_a_return_that_is_only_pretended_is_said_plainly(set_up, serve, look_ups):
    server = serve(system=System("hollow-check-in", missing=[] if look_ups else ["LookupItem"]))
    report = set_up(server.url).doctor("--item", ITEM, card=CARD)
    assert report.failures == {"return"}
    assert "MAY STILL BE ON LOAN" in report.details["return"]


def test_a_loan_with_a_lost_reply_is_left_unsure_and_not_sent_again(kiosk, server):
    server.faults.add("lose-reply", service="CheckOutItem")
    report = kiosk.doctor("--item", ITEM, card=CARD)
    assert "MAY STILL BE ON LOAN" in report.details["loan"]
    assert len(changes(server)) == 1
    assert [entry["state"] for entry in kiosk.unfinished] == ["unsure"]


def test_a_return_behind_a_renewal_in_doubt_waits_for_sync(kiosk, server):
    server.faults.add("lose-reply", service="RenewItem")
    assert kiosk.doctor("--item", ITEM, card=CARD).failures == {"renewal", "return"}
    assert kiosk("sync").status == 0
    assert server.library.borrower(ITEM) is None
    assert len(server.library.received("RenewItem")) == 1


@pytest.mark.parametrize("name", ["aleph", "koha"])
def test_a_known_system_is_healthy_under_its_own_profile(set_up, serve, name):
    server = serve(system=play(name))
    kiosk = set_up(server.url, profile=name)
    report = kiosk.doctor("--item", ITEM, card=CARD)
    assert report.status == 0
    assert report.results["wrong-pin"] == report.results["return"] == "pass"
    assert report.results["back-dating"] == report.results["overrides"] == "skip"


def test_a_payment_is_believed_when_the_balance_falls(set_up, server):
    kiosk = set_up(server.url, more="[payments]\nenabled = false")
    before = server.library.balance(REGULAR.card)
    assert kiosk.doctor("--pay", "0.10", card=REGULAR.card).results["payment"] == "pass"
    assert server.library.balance(REGULAR.card) == before - 10
    assert [each.service for each in changes(server)] == ["CreateUserFiscalTransaction"]


def test_no_more_is_paid_than_the_card_owes(kiosk, server):
    assert kiosk.doctor("--pay", "99", card=REGULAR.card).failures == {"payment"}
    assert not changes(server)


def test_a_pretended_payment_fails_and_leaves_staff_nothing_to_do(set_up, serve):
    kiosk = set_up(serve(system=System("hollow-payment")).url)
    report = kiosk.doctor("--pay", "0.10", card=REGULAR.card)
    assert report.failures == {"payment"}
    assert report.overrides() == ["pay = false"]
    assert kiosk("queue", "--all", "--json").states == ["resolved"]
