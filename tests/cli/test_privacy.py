import logging
import stat

from kiosk.demo.books.catalogue import DUE_SOON, PLAIN_ITEMS, DemoPatron
from kiosk.demo.system import System
from kiosk.station.logs import start_log, stop_log

PATRON = DemoPatron("21987654321098", "Quiet Demo", pin="730519")
ITEM = PLAIN_ITEMS[0]


def everything_in(folder):
    return b"".join(path.read_bytes() for path in folder.rglob("*") if path.is_file())


def test_no_pin_name_or_loan_list_is_kept_even_when_the_server_echoes_them(command, demo_server):
    demo_server.system = System("pin-echoed")
    demo_server.library.add_patron(PATRON)
    demo_server.library.lend(PATRON.card, DUE_SOON.barcode)
    wrong = command("checkout", PATRON.card, ITEM.barcode, "--pin-stdin", stdin="846102")
    command("checkout", PATRON.card, ITEM.barcode, "--pin-stdin", stdin=PATRON.pin)
    kept = everything_in(command.data_dir) + (wrong.out + wrong.err).encode()
    assert ITEM.barcode.encode() in kept
    for secret in (PATRON.pin, "846102", PATRON.name, DUE_SOON.barcode):
        assert secret.encode() not in kept
    assert PATRON.card not in (command.data_dir / "kiosk.log").read_text()


def test_finished_entries_are_really_overwritten_and_waiting_ones_are_not(command, demo_server):
    demo_server.library.add_patron(PATRON)
    command("checkout", PATRON.card, ITEM.barcode, "--pin-stdin", stdin=PATRON.pin)
    demo_server.stop()
    command("checkin", DUE_SOON.barcode)
    command.config.write_text(
        command.config.read_text().replace("[station]", "[station]\nkeep_days = 0")
    )
    assert command("queue", "--all", "--json").states == ["queued"]
    kept = everything_in(command.data_dir).lower()
    assert DUE_SOON.barcode.encode() in kept
    for identity in (PATRON.card, ITEM.barcode, ITEM.title):
        assert identity.lower().encode() not in kept


def test_the_data_folder_is_private_even_if_it_was_not(command):
    command.data_dir.mkdir(mode=0o755)
    command.in_own_process("checkin", DUE_SOON.barcode, umask=0)
    paths = [command.data_dir, *command.data_dir.rglob("*")]
    assert {stat.S_IMODE(path.stat().st_mode) for path in paths} == {0o700, 0o600}


def test_the_log_rotates_and_masks_a_card_in_a_trace(tmp_path):
    handler, log = start_log(tmp_path), logging.getLogger("kiosk.test")
    for _ in range(70):
        log.error("x" * 100_000, exc_info=KeyError(PATRON.card))
    stop_log(handler)
    assert len(list(tmp_path.iterdir())) == 5
    assert b"1098" in everything_in(tmp_path)
    assert PATRON.card.encode() not in everything_in(tmp_path)
