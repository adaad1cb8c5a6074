"""Sentences, dates and money in one language. QML's `qsTr` reads the same catalogues."""

import re
from copy import copy
from datetime import datetime
from functools import cached_property
from typing import TYPE_CHECKING
from zoneinfo import ZoneInfo

from PySide6.QtCore import QTranslator

from kiosk.circulation.model.deadlines import deadline
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.money import Money
from kiosk.circulation.model.refusals import Reason
from kiosk.gui.common.money_text import money_text
from kiosk.resources import UI_DIR

if TYPE_CHECKING:
    import babel

# Where the translation files keep the sentences that Python says.
CONTEXT = "Words"
TRANSLATIONS_DIR = UI_DIR / "translations"
NATIVE_NAMES = {
    "en": "English",
    "es": "Español",
    "fr": "Français",
    "de": "Deutsch",
    "ar": "العربية",
}


class Locale:
    """Babel is imported on first use, since the welcome screen shows no date and no money."""

    def __init__(self, language: str, country: str | None, zone: ZoneInfo) -> None:
        self.language = language
        self.right_to_left = language == "ar"
        self.translator = QTranslator()
        self.translator.load(str(TRANSLATIONS_DIR / f"{language}.qm"))
        self._country = country
        self._zone = zone
        self.is_for_paper = False

    def for_paper(self) -> "Locale":
        """Paper is read on another day, so its dates are given in full."""
        other = copy(self)
        other.is_for_paper = True
        return other

    def tr(self, sentence: str, n: int = -1, **fields: object) -> str:
        """Give a literal, for `python -m kiosk.gui.linguist` to find. `%n` makes it a plural."""
        translated = self.translator.translate(CONTEXT, sentence, None, n) or sentence
        return translated.replace("%n", str(n)).format(**fields)

    def reason(self, reason: Reason | None, action: Action | None = None) -> str:
        """Give the action that was refused, unless it was signing in."""
        return self.tr((reason or Reason.OTHER).sentence_for(action))

    def now(self) -> datetime:
        return datetime.now(self._zone)

    def days_until(self, moment: datetime) -> int:
        return (moment.astimezone(self._zone).date() - self.now().date()).days

    def day(self, moment: datetime) -> str:
        """With its weekday if it is near, and with its year if it is not."""
        from babel.dates import format_date

        local = moment.astimezone(self._zone)
        if self.is_for_paper or abs(self.days_until(moment)) > 180:
            return format_date(local, "long", self._locale)
        return format_date(local, self._weekday_pattern, self._locale)

    def deadline(self, moment: datetime) -> str:
        """A due date or a pickup date, with its time unless it lasts the whole day."""
        due = deadline(moment, self.now())
        day = self.day(due.at)
        return self.tr("{day} at {time}", day=day, time=self.time(due.at)) if due.has_time else day

    def time(self, moment: datetime) -> str:
        from babel.dates import format_time

        return format_time(moment, "short", self._zone, self._locale)

    def stamp(self, moment: datetime) -> str:
        from babel.dates import format_date

        day = format_date(moment.astimezone(self._zone), "long", self._locale)
        return f"{day}  {self.time(moment)}"

    def money(self, money: Money) -> str:
        text = money_text(money, self._locale)
        # Without the mark, US$ would be drawn as $US.
        return re.sub(r"([A-Z][$£¥])", "\\1\u200e", text) if self.right_to_left else text

    def warm_up(self, currency: str) -> None:
        """Loads Babel's data. Call it on a worker, so that the first due date does not wait."""
        self.day(self.now())
        self.money(Money(0, currency))

    @cached_property
    def _locale(self) -> "babel.Locale":
        import babel

        try:
            return babel.Locale(self.language, self._country)
        except babel.UnknownLocaleError:
            return babel.Locale(self.language)

    @cached_property
    def _weekday_pattern(self) -> str:
        # Most locales give only the pattern with short names.
        skeletons = self._locale.datetime_skeletons
        pattern = str(skeletons.get("MMMMEEEEd") or skeletons.get("MMMMEd") or skeletons["MMMEd"])
        return re.sub("E+", "EEEE", re.sub("M{3,}", "MMMM", pattern))
