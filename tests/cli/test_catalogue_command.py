from kiosk.demo.books.catalogue import NEWCOMER, PLAIN_ITEMS, REFERENCE

BOOK, SEEN = PLAIN_ITEMS[:2]


def test_a_loaded_and_a_seen_item_are_known_to_later_commands(command, demo_server, tmp_path):
    path = tmp_path / "items.csv"
    path.write_bytes(f"barcode;title\n{BOOK.barcode};Café\n;No barcode\n".encode("cp1252"))
    refused = command("catalogue", path)
    assert (refused.status, "--encoding" in refused.err) == (2, True)
    assert command("status", "--json").records[0]["catalogue_items"] == 0
    loaded = command("catalogue", path, "--encoding", "cp1252", "--json")
    assert (loaded.status, loaded.records) == (0, [{"items": 1, "skipped": 1}])
    assert "no barcode: 1" in loaded.err
    assert "Catalogue: 1 items, loaded" in command("status").out
    command("checkout", NEWCOMER.card, SEEN.barcode, REFERENCE.barcode)
    demo_server.stop()
    loans = command("checkout", NEWCOMER.card, BOOK.barcode, REFERENCE.barcode, "--json").records
    assert [(loan["state"], loan["title"]) for loan in loans] == [
        ("queued", "Café"),
        ("refused", REFERENCE.title),
    ]
    assert command("checkin", SEEN.barcode, "--json").records[0]["title"] == SEEN.title
