"""Judges a back-dated loan. Most systems accept the date and ignore it, so success is no proof."""

from datetime import datetime
from zoneinfo import ZoneInfo

from kiosk.circulation.model.entries import Entry
from kiosk.station.doctor.checks import Check, failed, passed, skipped
from kiosk.station.doctor.target import Target

BACK_DATING = "back-dating"
# Enough to show through dates without times, and through due dates moved past closed days.
_FEWEST_DAYS, _MOST_DAYS = 3, 7


def days_back(live: Entry) -> int:
    """So few that the back-dated loan cannot be overdue and fined. 0 if there is no room."""
    days = min(_MOST_DAYS, (live.due - live.occurred_at).days // 2) if live.due else _MOST_DAYS
    return days if days >= _FEWEST_DAYS else 0


def judge_back_dating(
    target: Target, live: Entry, dated: Entry, lent_at: datetime | None, zone: ZoneInfo
) -> Check:
    """`lent_at` is the date that the library shows for the loan that was sent as `dated`."""
    margin = (live.occurred_at - dated.occurred_at) / 2
    if lent_at and abs(lent_at - live.occurred_at) < margin:
        target.found["backdate"] = False
        detail = "The system ignores the true time of a late transaction, and uses its own."
        if target.profile.backdate:
            return failed(BACK_DATING, f"{detail} Say so with the override below.")
        return skipped(BACK_DATING, f"{detail} Staff are told when that may cause a fine.")
    if lent_at and abs(lent_at - dated.occurred_at) < margin:
        evidence = "it shows the loan under that date"
    elif live.due and dated.due and margin < live.due - dated.due < 3 * margin:
        evidence = "it counted the due date from then"
    else:
        return skipped(
            BACK_DATING,
            "Could not be told: the system shows no loan date. In the library system, look at the "
            "item's last loan. If it is dated "
            f"{dated.occurred_at.astimezone(zone):%Y-%m-%d} and was checked in the next day, set "
            f"backdate = true in {target.table('overrides')}; if it is dated today, false.",
        )
    target.found["backdate"] = True
    return passed(BACK_DATING, f"The system honours an earlier date on a loan: {evidence}.")


def judge_no_block_date(target: Target, live: Entry, dated: Entry) -> Check:
    """SIP2 shows no loan date, so the due date must tell what the system made of the field."""
    if live.due is None or dated.due is None:
        return skipped(BACK_DATING, "Could not be told: the system gave no due date.")
    ago = live.occurred_at - dated.occurred_at
    if target.profile.no_block_date == "loan" and dated.due < live.occurred_at:
        target.found["no_block_date"] = "due"
        harm = "is overdue at once, as in Koha from 24.11.08. The test card may have been fined"
    elif target.profile.no_block_date == "due" and dated.due > live.due + ago / 2:
        target.found["no_block_date"] = "loan"
        harm = "starts on its due date, as in Koha before 24.11.08"
    elif abs(dated.due - (live.due - ago)) < ago / 2:
        return passed(BACK_DATING, f"A replayed loan keeps its dates. {_returns(target)}")
    else:
        return skipped(BACK_DATING, f"A replayed loan starts when it arrives. {_returns(target)}")
    return failed(BACK_DATING, f"A replayed loan {harm}. Use the override below.")


def _returns(target: Target) -> str:
    if target.profile.backdate_returns:
        return "This system is known to keep the date of a check-in."
    return (
        "SIP2 cannot show the date of a check-in. If the library system dates the item's last "
        f"check-in some days ago, set backdate_returns = true in {target.table('overrides')}."
    )
