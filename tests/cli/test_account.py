from datetime import datetime

from kiosk.demo.books.catalogue import NEWCOMER, PLAIN_ITEMS
from tests.support.ncip_client import CHICAGO

SHORT, LOST, WANTED = (item.barcode for item in PLAIN_ITEMS[:3])


def test_due_times_statuses_and_a_credit_are_printed(command, demo_server):
    library, card = demo_server.library, NEWCOMER.card
    library.lend(card, SHORT, due=datetime(2099, 3, 2, 14, 30, tzinfo=CHICAGO))
    library.lend(card, LOST, due=datetime(2099, 3, 2, 23, 59, tzinfo=CHICAGO))
    library.items[LOST].lost = True
    library.place_hold(card, WANTED).status = "Cannot Fulfill Request"
    library.take_payment(card, 500)
    text = command("account", card).out
    assert f"{SHORT}  due 2099-03-02 14:30  " in text
    assert f"{LOST}  due 2099-03-02 (lost)  " in text
    assert "  cannot be filled  " in text
    assert text.endswith("In credit: 5.00 USD\n")
    [account] = command("account", card, "--json").records
    assert [loan.get("status") for loan in account["loans"]] == [None, "lost"]
    assert (account["holds"][0]["status"], account["balance_minor"]) == ("cannot_be_filled", -500)
    assert "due 2099-03-23 14:30" in command("renew", card, SHORT).out
