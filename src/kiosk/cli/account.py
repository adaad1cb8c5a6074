"""A patron's account."""

from zoneinfo import ZoneInfo

import typer

from kiosk.circulation.model.money import describe_money
from kiosk.circulation.model.records import Account, Privilege
from kiosk.circulation.model.refusals import Reason
from kiosk.circulation.model.visits import Visit
from kiosk.circulation.titles import describe_account
from kiosk.cli.circulation import Card, barcode, start_visit
from kiosk.cli.options import JsonFlag, PinStdinFlag, open_station
from kiosk.cli.stdio import FAILED, emit, iso, say, warn, without_blanks


def account(
    ctx: typer.Context, card: Card, pin_stdin: PinStdinFlag = False, as_json: JsonFlag = False
) -> None:
    """Show a patron's loans, holds and fees. It needs the library to be in reach."""
    with open_station(ctx) as station:
        visit = start_visit(station, barcode(card), pin_stdin)
        if visit is Reason.TOO_LARGE:
            limit = next(filter(None, (each.last_limit_met for each in station.connections)), "")
            warn(f"The library is up, but this account is too large to read: {limit}.")
            raise typer.Exit(FAILED)
        if isinstance(visit, Reason) or visit.account is None:
            unreachable = "The library did not give the account, and no copy is kept here."
            warn(visit.sentence if isinstance(visit, Reason) else unreachable)
            raise typer.Exit(FAILED)
        if limit_met := visit.account.over_limit:
            warn(f"The library is up, but this account could not be read in full: {limit_met}.")
        describe_account(station.context, visit)
        zone = station.context.policy.timezone
        if as_json:
            emit(_record(visit, visit.account, zone))
        else:
            say("\n".join(_lines(visit, visit.account, zone)))


def _record(visit: Visit, account: Account, zone: ZoneInfo) -> dict[str, object]:
    loans = [
        {"item": loan.item or None, "title": loan.title, "due": loan.due and iso(loan.due, zone)}
        for loan in visit.loans or ()
    ]
    holds = [
        {"item": h.item, "title": h.title, "ready": h.ready, "queue_position": h.queue_position}
        for h in visit.holds or ()
    ]
    fees = [
        {"amount_minor": fee.amount.minor, "description": fee.description, "title": fee.title}
        for fee in account.fees or ()
    ]
    return without_blanks(
        {
            "card": visit.card,
            "user_id": account.patron.value,
            "name": account.name,
            "blocked": Privilege.BORROW in account.blocked_from or visit.expired,
            "expires": account.expires and iso(account.expires, zone),
            "loans": None if visit.loans is None else list(map(without_blanks, loans)),
            "holds": None if visit.holds is None else list(map(without_blanks, holds)),
            "fees": None if account.fees is None else list(map(without_blanks, fees)),
            "balance_minor": account.owed and account.owed.minor,
            "currency": account.owed and account.owed.currency,
            "over_limit": account.over_limit,
        }
    )


def _lines(visit: Visit, account: Account, zone: ZoneInfo) -> list[str]:
    lines = [account.name or visit.card]
    if visit.expired:
        lines.append("The card has expired.")
    if account.blocked_from:
        lines.append(f"Blocked from: {', '.join(sorted(account.blocked_from))}")
    lines.append(f"Loans: {'not given' if visit.loans is None else len(visit.loans)}")
    for loan in visit.loans or ():
        due = f"due {loan.due.astimezone(zone):%Y-%m-%d}" if loan.due else "no due date"
        lines.append(f"  {loan.item}  {due}  {loan.title or ''}")
    lines.append(f"Holds: {'not given' if visit.holds is None else len(visit.holds)}")
    for hold in visit.holds or ():
        place = f"number {hold.queue_position}" if hold.queue_position else "waiting"
        lines.append(f"  {'ready' if hold.ready else place}  {hold.title or hold.item or ''}")
    lines.append(f"Owes: {describe_money(account.owed) if account.owed else 'not given'}")
    for fee in account.fees or ():
        lines.append(f"  {describe_money(fee.amount)}  {fee.description or ''}  {fee.title or ''}")
    return [line.rstrip() for line in lines]
