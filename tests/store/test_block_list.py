import shutil

from kiosk.store.backup import back_up, restore
from kiosk.store.hashing import Hasher, load_key
from tests.support.rig import CARD, OTHER_CARD


def store_as_released(rig, card):
    hasher = Hasher(load_key(rig.config.data_dir / "hash.key"))
    rig.station.database.change("INSERT INTO blocked_cards VALUES (?)", [hasher.name("card", card)])
    rig.station.facts.put("block_list_loaded_at", rig.library.now().isoformat())


def blocked(rig):
    return [card for card in (CARD, OTHER_CARD) if rig.station.cards.is_listed_as_blocked(card)]


def test_a_block_list_survives_a_restore_on_a_new_disk(rig, tmp_path):
    rig.station.cards.replace_block_list([CARD], rig.library.now())
    back_up(rig.station.database, tmp_path / "copy", rig.library.now())
    rig.station.close()
    shutil.rmtree(rig.config.data_dir)
    rig.restart()
    restore(tmp_path / "copy", rig.station.database, rig.library.now())
    rig.restart()
    assert (blocked(rig), rig.station.cards.block_list().cards, rig.alerts()) == ([CARD], 1, "")


def test_a_released_versions_list_holds_until_it_is_replaced(rig):
    store_as_released(rig, CARD)
    assert (blocked(rig), rig.station.cards.block_list().cards) == ([CARD], 1)
    rig.station.cards.replace_block_list([OTHER_CARD], rig.library.now())
    assert (blocked(rig), rig.station.database.rows("SELECT * FROM blocked_cards")) == (
        [OTHER_CARD],
        [],
    )


def test_a_lost_key_does_not_leave_a_released_versions_list_that_blocks_nobody(rig):
    store_as_released(rig, CARD)
    (rig.config.data_dir / "hash.key").unlink()
    rig.restart()
    assert rig.station.cards.block_list() is None
    assert "Load it again" in rig.alerts()


def test_salvage_says_when_it_saved_only_some_of_the_list(rig):
    database = rig.station.database
    rig.station.cards.replace_block_list([CARD, OTHER_CARD], rig.library.now())
    database.note_damage()
    assert (len(blocked(rig)), "Load it again" in rig.alerts()) == (2, False)
    database.change(
        "DELETE FROM listed_cards WHERE card_hash = (SELECT min(card_hash) FROM listed_cards)"
    )
    database.note_damage()
    assert "Load it again" in rig.alerts()
