import string

import pytest

from kiosk.gui.demo.robot import visible_items
from tests.support.inspection import faults

PRINTABLE = set(string.digits + string.ascii_letters + string.punctuation)


def keys(patron):
    patron.draw()
    names = (item.objectName().removeprefix("key:") for item in visible_items(patron.front()))
    return "".join(name for name in names if len(name) == 1)


@pytest.mark.parametrize(
    ("language", "top_row", "own"),
    [
        ("en", "qwertyuiop", ""),
        ("es", "qwertyuiop", "ñÑáéíóúüÁ"),
        ("fr", "azertyuiop", "àâæçéèêëîïôœùûüÿÉ"),
        ("de", "qwertzuiopü", "äöüßÄÖÜ"),
        ("ar", "qwertyuiop", "ابتثجحخدذرزسشصضطظعغفقكلمنهويءآأؤإئىة"),
    ],
    ids=lambda value: value if len(value) == 2 else "",
)
def test_a_keyboard_has_its_language_s_letters_and_all_of_ascii(patron, language, top_row, own):
    for name in (f"language:{language}", "borrow", "key:letters"):
        patron.touch(name)
    assert keys(patron).startswith(f"1234567890{top_row}")
    found = set()
    for page in (None, "key:more", "key:symbols"):
        if page and patron.find(page):
            patron.touch(page)
        on_page = keys(patron)
        assert not faults(patron, 44)
        patron.touch(f"key:{on_page[-3]}")
        assert patron.kiosk.typing.text[-1] == on_page[-3]
        found |= set(on_page)
        if patron.find("key:shift"):
            patron.touch("key:shift")
            found |= set(keys(patron))
            patron.touch("key:shift")
    assert found >= PRINTABLE | set(own)


def test_a_change_of_language_leaves_a_page_that_the_new_one_lacks(patron):
    for name in ("language:fr", "borrow", "key:letters", "key:more", "language", "language:de"):
        patron.touch(name)
    assert keys(patron).startswith("1234567890qwertz")
