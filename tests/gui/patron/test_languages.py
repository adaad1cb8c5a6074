import re
import shutil
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest
from lxml import etree

from kiosk.circulation.model.money import Money
from kiosk.config.screen import LANGUAGES
from kiosk.demo.books.catalogue import PLAIN_ITEMS
from kiosk.gui import linguist
from kiosk.gui.common.localization import TRANSLATIONS_DIR, Locale
from kiosk.gui.demo.robot import bounds

FIELD = re.compile(r"%[0-9]|\{\w+\}")


def words_in(language, country=None):
    words = Locale(language, country, ZoneInfo("America/Chicago"))
    words.now = lambda: datetime(2026, 3, 1, tzinfo=ZoneInfo("America/Chicago"))
    return words


def test_the_catalogues_are_in_step_with_the_source(tmp_path):
    for path in TRANSLATIONS_DIR.glob("*.ts"):
        shutil.copy(path, tmp_path)
    linguist.update(tmp_path)
    names = {path.name for path in (*tmp_path.iterdir(), *TRANSLATIONS_DIR.iterdir())}
    stale = [
        name
        for name in sorted(names)
        if (tmp_path / name).read_bytes() != (TRANSLATIONS_DIR / name).read_bytes()
    ]
    assert not stale, "run python -m kiosk.gui.linguist"


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_sentence_is_translated_with_its_fields(language):
    messages = etree.parse(TRANSLATIONS_DIR / f"{language}.ts").findall(".//message")
    assert messages
    for message in messages:
        source, translation = message.findtext("source"), message.find("translation")
        assert translation.get("type") != "unfinished", source
        for form in translation.findall("numerusform") or [translation]:
            assert form.text, source
            assert "(s)" not in form.text
            assert sorted(FIELD.findall(form.text)) == sorted(FIELD.findall(source)), source


@pytest.mark.parametrize(
    ("language", "country", "day", "money"),
    [
        ("en", None, "Friday, March 13", "€1,234.50"),
        ("en", "GB", "Friday 13 March", "€1,234.50"),
        ("es", None, "viernes, 13 de marzo", "1.234,50\xa0€"),
        ("fr", None, "vendredi 13 mars", "1\u202f234,50\xa0€"),
        ("de", "GB", "Freitag, 13. März", "1.234,50\xa0€"),
        ("ar", None, "الجمعة، 13 مارس", "\u200f1,234.50\xa0€"),
    ],
)
def test_dates_are_local_and_in_the_library_s_zone(language, country, day, money):
    words = words_in(language, country)
    assert words.day(datetime(2026, 3, 14, 4, 59, tzinfo=UTC)) == day
    assert words.money(Money(123450, "EUR")) == money


def test_money_has_its_currency_s_places():
    amounts = [words_in("en").money(Money(1500, currency)) for currency in ("JPY", "BHD")]
    assert amounts == ["¥1,500", "BHD1.500"]


@pytest.mark.parametrize(("language", "forms"), [("en", 2), ("fr", 2), ("ar", 4)])
def test_plurals(language, forms):
    counts = (words_in(language).tr("%n item(s)", n=n) for n in (1, 2, 3, 11, 100))
    shapes = {re.sub("[0-9]+", "", text) for text in counts}
    assert len(shapes) == forms


def test_arabic_is_mirrored_and_its_keypad_is_not(patron):
    def left_of(one, other):
        patron.draw()
        return bounds(patron.find(one)).left() < bounds(patron.find(other)).left()

    patron.touch("borrow")
    assert left_of("heading", "field")
    patron.touch("language")
    patron.touch("language:ar")
    assert left_of("field", "heading")
    assert left_of("submit", "back")
    assert left_of("key:1", "key:3")


def test_a_change_of_language_rewords_what_is_on_the_screen(patron):
    patron.sign_in()
    patron.scan_items(PLAIN_ITEMS[0])
    patron.touch("language")
    patron.touch("language:de")
    assert "Ausgeliehen" in patron.rows()[0]
    assert not re.search("Borrow|Finish|item", patron.text())


def test_the_config_chooses_the_languages(open_kiosk):
    patron = open_kiosk(screen='languages = ["fr", "en"]')
    assert "Bienvenue" in patron.text()
    assert (patron.offers("language:en"), patron.offers("language:de")) == (True, False)
