"""The contract: what the commands print, and what they exit with."""

import os
import subprocess
import sys
from datetime import datetime

import pytest

from kiosk.demo.books.catalogue import (
    ARABIC_TITLE,
    BLOCKED,
    DUE_SOON,
    LEADING_ZEROS,
    PIN,
    PLAIN_ITEMS,
    REFERENCE,
    REGULAR,
    RENEWAL_PENDING,
    RENTAL,
    DemoItem,
)
from tests.support.command import KIOSK

CARD, ITEM = REGULAR.card, PLAIN_ITEMS[0].barcode


def test_a_transaction_has_the_contracts_keys_and_one_refusal_makes_the_status_one(command):
    result = command("checkout", CARD, LEADING_ZEROS.barcode, REFERENCE.barcode, "--json")
    lent, refused = result.records
    assert result.status == 1
    assert list(lent) == ["id", "action", "state", "occurred_at", "card", "item", "title", "due"]
    assert (lent["item"], lent["title"]) == (LEADING_ZEROS.barcode, LEADING_ZEROS.title)
    assert datetime.fromisoformat(lent["due"]) > datetime.fromisoformat(lent["occurred_at"])
    assert (refused["state"], "library" in refused["reason"]) == ("refused", True)
    assert command("queue", "--json").records == []
    assert command("queue", "--all", "--json").records == [lent, refused]


def test_a_fee_is_charged_only_when_agreed_to(command, demo_server):
    [asked] = command("checkout", CARD, RENTAL.barcode, "--json").records
    assert (asked["state"], asked["fee_minor"]) == ("refused", RENTAL.rental_minor)
    assert command("checkout", CARD, RENTAL.barcode, "--agree", "--json").states == ["done"]
    assert demo_server.library.borrower(RENTAL.barcode) == CARD


def test_a_pending_renewal_has_no_due_date(command):
    [record] = command("renew", CARD, RENEWAL_PENDING.barcode, "--json").records
    assert ("due" in record, "later" in record["reason"]) == (False, True)


@pytest.mark.parametrize(("card", "pin"), [(CARD, "9999"), (CARD, ""), (BLOCKED.card, PIN)])
def test_a_patron_who_may_not_borrow_is_refused(command, demo_server, card, pin):
    result = command("checkout", card, ITEM, "--pin-stdin", "--json", stdin=pin)
    assert (result.status, result.states) == (1, ["refused"])
    assert demo_server.library.received("CheckOutItem") == []


def test_the_account_is_shown_online_and_no_copy_is_kept(command, demo_server):
    [account] = command("account", CARD, "--json").records
    assert (account["name"], account["balance_minor"]) == (REGULAR.name, 350)
    assert DUE_SOON.barcode in [loan["item"] for loan in account["loans"]]
    demo_server.stop()
    assert command("account", CARD, "--json").status == 1


@pytest.mark.parametrize(
    ("amount", "status", "cause"),
    [
        ("0", 2, "more than zero"),
        ("-2.50", 2, "more than zero"),
        ("2.505", 2, "decimals"),
        ("99", 1, "more than is owed"),
    ],
)
def test_a_bad_payment_names_its_cause(command, demo_server, amount, status, cause):
    result = command("pay", CARD, amount)
    assert (result.status, demo_server.library.payments) == (status, {})
    assert cause in result.out + result.err


@pytest.mark.parametrize("barcode", ["", "3\x1b[2J1", "3" * 65])
def test_one_bad_barcode_stops_the_call_before_anything_is_sent(command, demo_server, barcode):
    assert (command("checkin", ITEM, barcode).status, demo_server.library.received()) == (2, [])


def test_a_title_cannot_steer_the_terminal_or_crash_an_old_one(command, demo_server):
    demo_server.library.add_item(DemoItem("3999", "Clear\u009b2J screen"))
    ascii_only = {**os.environ, "PYTHONIOENCODING": "ascii"}
    assert "Clear 2J" in command("checkout", CARD, "3999").out
    assert (
        command.in_own_process("checkout", CARD, ARABIC_TITLE.barcode, env=ascii_only).status == 0
    )


def test_staff_retry_and_resolve_what_needs_attention(command, demo_server):
    demo_server.stop()
    command("checkout", CARD, "3001", "3002")
    demo_server.start()
    assert command("sync", "--json").states == ["attention", "attention"]
    first, second = command("queue", "--json").records
    assert "send it again" in first["reason"]
    demo_server.library.add_item("3001")
    assert command("queue", "retry", first["id"], "--json").states == ["queued"]
    assert command("queue", "resolve", second["id"], "--note", "Typo", "--json").states == [
        "resolved"
    ]
    assert (command("sync").status, demo_server.library.borrower("3001")) == (0, CARD)
    assert [command("queue", "retry", number).status for number in (first["id"], 99)] == [1, 2]


def test_an_unsure_entry_is_retried_only_by_force(command, demo_server):
    demo_server.faults.add("lose-reply", service="RenewItem")
    assert command("renew", CARD, DUE_SOON.barcode, "--json").states == ["unsure"]
    assert command("queue", "retry", 1).status == 1
    assert command("queue", "retry", 1, "--force", "--json").states == ["queued"]


def test_status_names_wrong_credentials_and_the_queue_stays_whole(command, demo_server):
    demo_server.faults.add("wrong-credentials")
    [entry] = command("checkin", DUE_SOON.barcode, "--json").records
    assert command("sync").status == 1
    [status] = command("status", "--json").records
    assert (status["connection"], status["oldest_waiting"]) == ("offline", entry["occurred_at"])
    assert status["counts"] == {"queued": 1, "unsure": 0, "attention": 0}
    assert "credentials" in status["alerts"][0]
    demo_server.faults.clear()
    assert command("sync").status == 0
    [status] = command("status", "--json").records
    assert (status["connection"], status["alerts"]) == ("online", [])


def test_a_corrected_config_still_replays_the_journal(command, demo_server):
    right = command.config.read_text()
    command.config.write_text(right.replace('"MAIN"', '"MIAN"'))
    assert command("checkout", CARD, ITEM, "--json").states == ["queued"]
    command.config.write_text(right.replace("ncip-2.02", "ncip-1.0"))
    assert (command("sync").status, demo_server.library.borrower(ITEM)) == (0, CARD)


def test_staff_accounts_are_made_by_a_command(command):
    assert command("staff", "add", "desk1", stdin="short\n").status == 2
    assert command("staff", "add", "Desk1", stdin="a long password\n").status == 0
    assert command("staff", "list", "--json").records == [{"name": "desk1"}]
    assert [command("staff", "remove", "desk1").status for _ in range(2)] == [0, 2]


def test_the_environment_can_name_the_config_and_a_missing_one_is_a_wrong_call(command, tmp_path):
    for path, status in ((command.config, 0), (tmp_path / "none.toml", 2)):
        environment = {**os.environ, "KIOSK_CONFIG": str(path)}
        assert subprocess.run([*KIOSK, "queue"], env=environment).returncode == status


def test_a_command_without_a_window_never_imports_qt(command):
    argv = [sys.executable, "-X", "importtime", *command.argv("checkout", CARD, ITEM)[1:]]
    imported = subprocess.run(argv, capture_output=True, text=True, check=True).stderr
    assert "kiosk.store.journal" in imported
    assert "PySide6" not in imported
