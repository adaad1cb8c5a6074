"""The main job from the command line, in each version and over each transport."""

from datetime import datetime

import pytest
import trustme

from kiosk.demo.books.catalogue import DUE_SOON, OVERDUE, PIN, PLAIN_ITEMS, REGULAR
from kiosk.demo.server import DemoServer
from tests.support.command import Command, write_config

CARD = REGULAR.card
FIRST, SECOND = (item.barcode for item in PLAIN_ITEMS[:2])
CHANGES = {"CheckOutItem", "CheckInItem", "RenewItem", "CreateUserFiscalTransaction"}


def serve(folder, transport):
    if transport != "https":
        return DemoServer(transport=transport), ""
    authority = trustme.CA()
    authority.cert_pem.write_to_path(folder / "ca.pem")
    authority.issue_cert("127.0.0.1").private_key_and_cert_chain_pem.write_to_path(folder / "s.pem")
    return DemoServer(transport="https", certificate=folder / "s.pem"), 'ca_file = "ca.pem"'


@pytest.mark.parametrize("transport", ["http", "https", "tcp"])
@pytest.mark.parametrize("profile", ["ncip-1.0", "ncip-2.02"])
def test_all_four_actions_online_then_offline_and_the_library_ends_up_right(
    tmp_path, profile, transport
):
    server, trust = serve(tmp_path, transport)
    with server:
        library = server.library
        kiosk = Command(write_config(tmp_path, server.url, profile=profile, library=trust))

        def all_four(borrow, give_back, renew, amount):
            results = [
                kiosk("checkout", CARD, borrow, "--pin-stdin", "--json", stdin=f"{PIN}\n"),
                kiosk("checkin", give_back, "--json"),
                kiosk("renew", CARD, renew, "--json"),
                kiosk("pay", CARD, amount, "--json"),
            ]
            assert [result.status for result in results] == [0] * 4
            return [result.records[0] for result in results]

        online = all_four(FIRST, OVERDUE.barcode, DUE_SOON.barcode, "1.00")
        assert [record["state"] for record in online] == ["done"] * 4
        assert [sent.mandated_at for sent in library.received() if sent.service in CHANGES] == [
            None
        ] * 4
        owed = library.balance(CARD)

        server.stop()
        offline = all_four(SECOND, DUE_SOON.barcode, FIRST, "2.50")
        assert [record["state"] for record in offline] == ["queued"] * 4
        assert kiosk("sync").status == 1

        server.start()
        replayed = kiosk("sync", "--json")
        assert (replayed.status, replayed.states) == (0, ["done"] * 4)

    times = [datetime.fromisoformat(record["occurred_at"]) for record in offline]
    assert [sent.mandated_at for sent in library.received() if sent.service in CHANGES][4:] == times
    assert (library.borrower(FIRST), library.loans[FIRST].renewals) == (CARD, 1)
    assert library.loans[SECOND].lent_at == times[0]
    assert library.loans[SECOND].due == datetime.fromisoformat(offline[0]["due"])
    assert [each.item for each in library.returns] == [OVERDUE.barcode, DUE_SOON.barcode]
    assert library.returns[-1].returned_at == times[1]
    assert library.balance(CARD) == owed - 250
    assert sum(PIN.encode() + b"<" in sent.raw for sent in library.received()) == 1
