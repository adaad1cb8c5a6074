"""A patron's account on paper. Like a receipt, it names nobody and holds no card."""

from collections.abc import Iterator

from kiosk.circulation.model.visits import Visit
from kiosk.config.model import Config
from kiosk.devices.paper import Line, Paper
from kiosk.gui.common.account_rows import fee_row, hold_row, loan_row, soonest_first
from kiosk.gui.common.localization import Locale
from kiosk.gui.common.paper_lines import BLANK, balance_lines, detail, footer_lines, item_lines
from kiosk.gui.common.rows import Row


def account_paper(locale: Locale, config: Config, visit: Visit) -> Paper:
    locale, account = locale.for_paper(), visit.account
    loans, holds, fees = visit.loans, visit.holds, account.fees if account else None
    lines = [Line(locale.stamp(locale.now()))]
    lines += _heading(locale, locale.tr("Loans"), loans, locale.tr("You have no loans."))
    for loan in sorted(loans or (), key=soonest_first):
        # Some systems list ids of their own, which are on no label.
        item = None if account and account.has_internal_item_ids and loan.title else loan.item
        lines += [*item_lines(locale, loan.title, item), *_details(loan_row(locale, loan))]
    lines += _heading(locale, locale.tr("Holds"), holds, locale.tr("You have no holds."))
    for hold in holds or ():
        row = hold_row(locale, hold, config.screen)
        lines += [Line(row.title), *_details(row)]
    lines += _heading(locale, locale.tr("Fees"), fees, locale.tr("You have no fees."))
    for fee in fees or ():
        row = fee_row(locale, fee)
        lines += [Line(row.title), *_details(row)]
    lines += balance_lines(locale, visit.balance, is_current=account is not None)
    lines += footer_lines(config)
    return Paper(config.library_name or locale.tr("My account"), tuple(lines), locale.right_to_left)


def _heading(
    locale: Locale, name: str, listed: tuple[object, ...] | None, if_empty: str
) -> Iterator[Line]:
    yield from (BLANK, Line(name, bold=True))
    if not listed:
        yield Line(locale.tr("This cannot be shown here.") if listed is None else if_empty)


def _details(row: Row) -> list[Line]:
    return [detail(text) for text in (row.amount, row.status, row.note) if text]
