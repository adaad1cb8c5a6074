"""A journal entry as the commands print it."""

from collections.abc import Mapping
from zoneinfo import ZoneInfo

from kiosk.circulation.model.deadlines import deadline
from kiosk.circulation.model.details import Payment
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.money import describe_money
from kiosk.circulation.model.old_amounts import both_readings
from kiosk.circulation.model.records import Route
from kiosk.circulation.model.states import WAITING, State
from kiosk.cli.stdio import emit, iso, say, without_blanks


def print_entry(
    entry: Entry, zone: ZoneInfo, as_json: bool, fields: Mapping[str, object] | None = None
) -> None:
    if as_json:
        emit({**_record(entry, zone), **(fields or {})})
    else:
        work = ", ".join(kind.heading.lower() for kind in sorted(entry.follow_ups))
        say(_lines(entry, zone, _reason(entry), work and f"For staff: {work}."))


def print_task_entry(
    entry: Entry, zone: ZoneInfo, as_json: bool, fields: Mapping[str, object]
) -> None:
    """With its own detail in place of the cause and advice, which its task gives once."""
    if as_json:
        more = {"destination": entry.destination, "detail": entry.detail or None, **fields}
        emit(_record(entry, zone) | without_blanks(more))
    else:
        say(_lines(entry, zone, entry.detail))


def _reason(entry: Entry) -> str | None:
    plain = entry.state in WAITING or (entry.state is State.DONE and not entry.is_pending)
    is_stuck = entry.state in WAITING and entry.failed is not None
    return None if plain and not (entry.reason or is_stuck) else entry.explanation


def _record(entry: Entry, zone: ZoneInfo) -> dict[str, object]:
    asked = entry.terms if entry.state is State.REFUSED else None
    fee = entry.fee or (asked.fee if asked else None)
    return without_blanks(
        {
            "id": entry.id,
            "action": entry.action,
            "state": entry.state,
            "occurred_at": iso(entry.occurred_at, zone),
            "card": entry.card,
            "item": entry.item,
            "title": entry.title,
            "due": entry.due and iso(entry.due, zone),
            "amount_minor": entry.payment and entry.payment.amount.minor,
            "amount_in_doubt": (entry.payment and entry.payment.amount_in_doubt) or None,
            "fee_ids": (entry.payment and entry.payment.fee_ids) or None,
            "reason": _reason(entry),
            "fee_minor": fee and fee.minor,
            "route": None if entry.route is Route.UNKNOWN else entry.route,
            "unverified": entry.unverified or None,
            "follow_ups": sorted(entry.follow_ups) or None,
        }
    )


def _amount(payment: Payment) -> str:
    amount = (both_readings if payment.amount_in_doubt else describe_money)(payment.amount)
    return f"{amount}  for {', '.join(payment.fee_ids)}" if payment.fees else amount


def _lines(entry: Entry, zone: ZoneInfo, *remarks: str | None) -> str:
    asked = entry.terms if entry.state is State.REFUSED else None
    fee = entry.fee or (asked.fee if asked else None)
    parts = [
        f"{entry.id:>5}  {entry.occurred_at.astimezone(zone):%Y-%m-%d %H:%M}",
        f"{entry.action:<8}  {entry.state:<9}",
        entry.card and f"{entry.card}{' (unverified)' if entry.unverified else ''}",
        entry.item,
        entry.title and " ".join(entry.title.split()),
        _amount(entry.payment) if entry.payment else None,
        entry.due and f"due {deadline(entry.due, entry.occurred_at.astimezone(zone))}",
        fee and f"fee {describe_money(fee)}",
        asked and "; ".join(each.value for each in asked.restrictions),
        entry.route is not Route.UNKNOWN and f"-> {entry.route} {entry.destination or ''}".strip(),
    ]
    line = "  ".join(part for part in parts if part)
    return f"\n{'':7}".join(filter(None, (line, *remarks)))
