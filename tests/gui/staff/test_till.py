import pytest

from kiosk.circulation.ports.journal import StorageError
from kiosk.demo.books.catalogue import BLOCKED, NEWCOMER, PLAIN_ITEMS, REGULAR
from tests.gui.staff.clerk import NAME


@pytest.fixture
def till(clerk):
    """The clerk, with the payment open for a patron who owes 3.50."""
    clerk.beep(REGULAR)
    clerk.hit("F9")
    return clerk


def test_cash_gives_change_and_the_next_card_moves_on(till, library):
    assert till.field("amount") == "3.50"
    till.type("5")
    assert "$1.50" in till.read("change")
    till.hit("Return")
    assert "Give $1.50 in change" in till.read("verdict")
    assert library.balance(REGULAR.card) == 0
    assert [(entry.payment.method, entry.staff) for entry in till.entries] == [("cash", NAME)]
    till.beep(NEWCOMER, PLAIN_ITEMS[0])
    assert library.borrower(PLAIN_ITEMS[0].barcode) == NEWCOMER.card
    assert "Change $1.50" in till.listed("transactions")[1]


def test_a_card_machine_needs_its_slip_number(till, library):
    till.hit("F7", "Return")
    assert "number on the card machine's slip" in till.read("error")
    till.hit("Shift+Backtab")
    till.type("1,25\n004711\n")
    assert library.balance(REGULAR.card) == 225
    assert [(entry.payment.method, entry.payment.slip) for entry in till.entries] == [
        ("card_machine", "004711")
    ]


def test_bad_amounts_are_refused_clearly(till):
    for amount, given, complaint in (
        ("0", "5", "more than zero"),
        ("-1", "5", "more than zero"),
        ("1.005", "5", "too many decimals"),
        ("3.51", "5", "more than the $3.50 that is owed"),
        ("a lot", "5", "is not an amount"),
        ("3", "2", "less than the amount"),
    ):
        till.hit("Shift+Backtab")
        till.type(f"{amount}\n{given}\n")
        assert complaint in till.read("error")
    till.beep(PLAIN_ITEMS[0])
    assert till.field("given") == "2"
    assert till.entries == []


def test_more_enters_never_pay_twice(till, demo_server, library):
    gate = demo_server.faults.add("gate-after", service="CreateUserFiscalTransaction")
    till.hit("Shift+Backtab")
    till.type("1\n1\n\n\n", wait=False)
    till.wait(gate.reached.is_set)
    till.hit("Return", "Esc", "F9", "Return", wait=False)
    gate.release()
    till.rest()
    till.hit("Return", "Return")
    till.hit("Return", repeated=True)
    assert "$1.00 is recorded" in till.read("verdict")
    till.hit("Esc", "Return")
    assert [payment.minor for payment in library.payments.values()] == [100]
    assert "Owes $2.50" in till.read("patron")


def test_quick_fingers_are_not_taken_for_a_scanner(till):
    till.type("20.00\n", [400, 40, 40, 120, 110, 150])
    assert "Give $16.50 in change" in till.read("verdict")


def test_a_debt_that_was_paid_elsewhere_is_not_taken(till, library):
    library.take_payment(REGULAR.card, 350)
    till.type("5\n")
    till.beep(NEWCOMER)
    assert "Hand the money back" in till.read("verdict")
    assert "more than is owed" in till.read("verdict")
    till.hit("Esc", "F9")
    assert "owes nothing" in till.read("notice")


def test_a_disk_that_fails_after_the_send_does_not_hand_the_money_back(till, library, monkeypatch):
    def fail(entry):
        raise StorageError("The disk is full.")

    monkeypatch.setattr(till.station.journal, "save", fail)
    till.type("5\n")
    assert library.balance(REGULAR.card) == 0
    assert "Not confirmed" in till.read("verdict")
    till.hit("Esc")
    assert "money back" not in till.text()
    assert "nothing was recorded" not in till.text()


def test_cash_is_taken_offline_and_posted_once(clerk, demo_server, library):
    demo_server.stop()
    clerk.beep(BLOCKED)
    clerk.hit("F9")
    assert "cannot be checked" in clerk.text()
    clerk.type("8\n10\n")
    assert "The library will get it later" in clerk.read("verdict")
    demo_server.start()
    clerk.hit("Esc", "F2", "F9", "F9")
    assert library.balance(BLOCKED.card) == 2000


def test_with_payments_off_there_is_no_till(open_station):
    clerk = open_station(more="[payments]\nenabled = false")
    clerk.beep(REGULAR)
    clerk.hit("F9")
    assert "Owes $3.50" in clerk.read("patron")
    assert not clerk.find("pay")
    assert not clerk.find("take")
