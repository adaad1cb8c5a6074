"""A patron's account on paper. Like a receipt, it names nobody and holds no card."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from kiosk.circulation.model.records import Fee, Hold, Loan
from kiosk.circulation.model.visits import Visit
from kiosk.config.model import Config
from kiosk.devices.paper import Line, Paper
from kiosk.gui.common.account_rows import fee_row, hold_row, loan_row
from kiosk.gui.common.localization import Locale
from kiosk.gui.common.rows import Row

T = TypeVar("T", Loan, Hold, Fee)

_BLANK = Line("")


def account_paper(locale: Locale, config: Config, visit: Visit) -> Paper:
    fees, screen = visit.account.fees if visit.account else None, config.screen
    lines = [
        Line(locale.stamp(locale.now())),
        *_section(locale, locale.tr("Loans"), visit.loans, lambda x: loan_row(locale, x)),
        *_section(locale, locale.tr("Holds"), visit.holds, lambda x: hold_row(locale, x, screen)),
        *_section(locale, locale.tr("Fees"), fees, lambda x: fee_row(locale, x)),
    ]
    if visit.owed:
        owed = locale.tr("You owe {amount}.", amount=locale.money(visit.owed))
        lines += [_BLANK, Line(owed, bold=True)]
    if footer := screen.receipt_footer.strip():
        lines += [_BLANK, *map(Line, footer.splitlines())]
    return Paper(config.library_name or locale.tr("My account"), tuple(lines), locale.right_to_left)


def _section(
    locale: Locale, heading: str, listed: Sequence[T] | None, present: Callable[[T], Row]
) -> Iterator[Line]:
    yield from (_BLANK, Line(heading, bold=True))
    if listed is None:
        yield Line(locale.tr("This cannot be shown here."))
    elif not listed:
        yield Line(locale.tr("None"))
    for each in listed or ():
        row, item = present(each), None if isinstance(each, Fee) else each.item
        yield Line(row.title)
        details = (item if item and item not in row.title else "", row.amount, row.status, row.note)
        yield from (Line(f"  {detail}") for detail in details if detail)
