"""What a receipt and a printed account have in common."""

from collections.abc import Iterator

from kiosk.circulation.model.money import Money
from kiosk.config.model import Config
from kiosk.devices.paper import Line
from kiosk.gui.common.account_rows import title_of
from kiosk.gui.common.localization import Locale

BLANK = Line("")


def detail(text: str, bold: bool = False) -> Line:
    return Line(f"  {text}", bold)


def item_lines(
    locale: Locale, title: str | None, item: str | None, mark: str = ""
) -> Iterator[Line]:
    yield Line(mark + title_of(locale, title, item))
    if item and title and title.strip():
        yield detail(item)


def balance_lines(locale: Locale, owed: Money | None, is_current: bool) -> list[Line]:
    """None for a balance that is not known."""
    if owed is None:
        return []
    amount = locale.money(Money(abs(owed.minor), owed.currency))
    if owed.minor > 0:
        text = locale.tr("You owe {amount}.", amount=amount)
    elif owed.minor < 0:
        text = locale.tr("You have a credit of {amount}.", amount=amount)
    else:
        text = locale.tr("You have nothing to pay.")
    doubt = [] if is_current else [Line(locale.tr("This balance may be out of date."))]
    return [BLANK, Line(text, bold=True), *doubt]


def footer_lines(config: Config) -> list[Line]:
    footer = config.screen.receipt_footer.strip()
    return [BLANK, *map(Line, footer.splitlines())] if footer else []
