"""The main job: all four actions, online and offline, by touch and scanner keys."""

from datetime import UTC, datetime, timedelta

from kiosk.demo.books.catalogue import DUE_SOON, NEWCOMER, PLAIN_ITEMS, REGULAR

ONLINE_LOAN, OFFLINE_LOAN, ONLINE_RETURN, OFFLINE_RETURN, OFFLINE_RENEWAL = PLAIN_ITEMS[:5]


def pay(patron, terminal, digits):
    for name in ("tab:fees", "pay", "otherAmount"):
        patron.touch(name)
    patron.touch_keys(digits)
    patron.touch("submit")
    patron.touch("yes")
    patron.wait(lambda: terminal.asking_for)
    terminal.tap()
    patron.see("You paid")


def give_back(patron, item):
    """Gives the span of time in which it happened, to the second."""
    patron.touch("return")
    before = datetime.now(UTC).replace(microsecond=0)
    patron.scan_items(item)
    after = datetime.now(UTC)
    assert "Returned" in patron.rows()[0]
    patron.leave()
    return before, after


def test_the_library_ends_up_right_after_an_outage_and_a_restart(
    open_kiosk, demo_server, library, terminal
):
    for item in (ONLINE_RETURN, OFFLINE_RETURN, OFFLINE_RENEWAL):
        library.lend(REGULAR.card, item.barcode, at=datetime.now(UTC) - timedelta(days=10))
    old_dates = {barcode: loan.due for barcode, loan in library.loans.items()}
    patron = open_kiosk(terminal=terminal)

    patron.sign_in()
    patron.scan_items(ONLINE_LOAN)
    patron.touch("account")
    patron.touch(f"renew:{DUE_SOON.barcode}")
    pay(patron, terminal, "100")
    patron.leave()
    spans = {ONLINE_RETURN.barcode: give_back(patron, ONLINE_RETURN)}
    assert library.balance(REGULAR.card) == 250
    assert not any(sent.mandated_at for sent in library.received())

    demo_server.stop()
    patron.sign_in()
    patron.see("We are offline. You can carry on.")
    patron.scan_items(OFFLINE_LOAN)
    promised = patron.rows()[0]
    patron.touch("account")
    patron.touch("renewByScan")
    patron.scan_items(OFFLINE_RENEWAL)
    assert "Renewal requested" in patron.rows()[0]
    patron.touch("account")
    pay(patron, terminal, "75")
    patron.see("You owe $1.75.")
    patron.leave()
    spans[OFFLINE_RETURN.barcode] = give_back(patron, OFFLINE_RETURN)

    patron.close()
    patron = open_kiosk(terminal=terminal)
    assert patron.station.queries.counts().waiting == 4
    # From here on, a return that the library dated itself would show as late.
    patron.wait(lambda: datetime.now(UTC) > spans[OFFLINE_RETURN.barcode][1] + timedelta(seconds=1))
    demo_server.start()
    patron.wait(lambda: not patron.station.queries.counts().unfinished, "the replay")
    patron.wait(lambda: "offline" not in patron.text())

    loans = library.patrons[REGULAR.card].loans
    assert {ONLINE_LOAN.barcode, OFFLINE_LOAN.barcode} <= loans.keys()
    due = loans[OFFLINE_LOAN.barcode].due.astimezone(patron.config.timezone)
    assert f"Due {due:%A, %B} {due.day}" in promised
    for renewed in (loans[DUE_SOON.barcode], loans[OFFLINE_RENEWAL.barcode]):
        assert (renewed.renewals, renewed.due > old_dates[renewed.item]) == (1, True)
    assert [each.item for each in library.returns] == list(spans)
    for each in library.returns:
        before, after = spans[each.item]
        assert before <= each.returned_at <= after
        assert each.item not in loans
    assert [payment.minor for payment in library.payments.values()] == [100, 75]
    assert library.balance(REGULAR.card) == 175


def test_a_card_that_is_not_known_here_cannot_sign_in_offline(patron, demo_server):
    demo_server.stop()
    patron.scan(NEWCOMER.card)
    patron.enter_pin(NEWCOMER.pin)
    patron.see("We could not sign you in while offline.")
    assert patron.screen == "pin"


def test_holds_are_not_offered_offline(patron, demo_server):
    patron.open_account("holds")
    assert patron.offers("placeHold")
    patron.touch("finish")
    demo_server.stop()
    patron.touch("account")
    patron.sign_in()
    assert patron.offers("renewByScan")
    assert not patron.offers("tab:holds")


def test_with_no_offline_cards_only_returns_are_offered(open_kiosk, demo_server):
    demo_server.stop()
    patron = open_kiosk(offline='cards = "none"')
    patron.station.probe()
    patron.see("Only returns are possible just now.")
    assert [patron.offers(name) for name in ("borrow", "account")] == [False, False]
    patron.scan(REGULAR.card)
    patron.see("cannot be done while the station is offline")
    give_back(patron, DUE_SOON)
