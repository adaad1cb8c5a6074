"""What the station knows of an item without asking the library."""

from dataclasses import dataclass, replace
from datetime import timedelta

from kiosk.circulation.model.policy import Policy, is_short_loan, type_key


@dataclass(frozen=True, slots=True)
class CatalogueItem:
    """A row of the library's list, or what an answer showed. `None` means that it did not say."""

    barcode: str
    title: str | None = None
    item_type: str | None = None
    not_for_loan: bool | None = None
    # As `Policy.due_date` takes it.
    loan_period: timedelta | None = None

    def updated(self, news: "CatalogueItem") -> "CatalogueItem":
        return CatalogueItem(
            news.barcode,
            news.title or self.title,
            news.item_type or self.item_type,
            self.not_for_loan if news.not_for_loan is None else news.not_for_loan,
            self.loan_period if news.loan_period is None else news.loan_period,
        )


def with_rules_of_type(listed: CatalogueItem, policy: Policy) -> CatalogueItem:
    kind = type_key(listed.item_type or "")
    if kind in policy.not_for_loan_types:
        listed = replace(listed, not_for_loan=True)
    if listed.loan_period is None and kind in policy.periods_by_type:
        listed = replace(listed, loan_period=policy.periods_by_type[kind])
    return listed


def combined(listed: CatalogueItem, seen: CatalogueItem, is_seen_newer: bool) -> CatalogueItem:
    known = seen.updated(listed)
    if not is_seen_newer:
        return known
    # One loan's length in days may be owed to its borrower, so the library's own rule stands.
    hours = seen.loan_period if is_short_loan(seen.loan_period) else None
    return known.updated(CatalogueItem(known.barcode, None, None, seen.not_for_loan, hours))
