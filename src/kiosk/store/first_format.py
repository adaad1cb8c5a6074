"""Brings the entries of format 1 up to date, for the migration and for salvage.

Fees and remembered balances stay as they are: they are the library's own numbers, in minor units.
"""

import json
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from sqlite3 import Connection

import msgspec

from kiosk.circulation.model.details import Payment
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Action
from kiosk.circulation.model.old_amounts import MISCOUNTED, held_for_staff
from kiosk.circulation.model.states import UNFINISHED, Delivery, State
from kiosk.circulation.ports.devices import Charge
from kiosk.store.rows import entry_from, next_id, put_row

# Format 1 queued a change that got this, though the library may have made it. No later one does.
_GATEWAY_ERROR = "the server answered HTTP 503"


def entry_of_any_format(body: str | bytes, now: datetime) -> Entry:
    """Goes by the body alone, since one carved from raw bytes may be older than its file."""
    entry = entry_from(body)
    if entry.state is State.QUEUED and entry.tried and entry.detail == _GATEWAY_ERROR:
        entry = entry.moved(State.UNSURE, now, entry.detail, delivery=Delivery.UNANSWERED)
        entry = replace(entry, revision=entry.revision + 1)
    is_miscounted = entry.payment is not None and entry.payment.amount.currency in MISCOUNTED
    # Every later format writes this field, true or false.
    if not is_miscounted or "amount_in_doubt" in json.loads(body):
        return entry
    entry = replace(entry.with_details(amount_in_doubt=True), revision=entry.revision + 1)
    return held_for_staff(entry, now) if entry.state in UNFINISHED else entry


def mark_doubts(connection: Connection, now: datetime) -> None:
    sql = """SELECT revision, CAST(body AS BLOB) FROM entries
        WHERE action = 'pay' OR (state = 'queued' AND instr(body, ?))"""
    for revision, body in connection.execute(sql, (_GATEWAY_ERROR,)).fetchall():
        # A damaged row must not keep the journal shut. It is salvaged when it is next read.
        with suppress(ValueError):
            if (entry := entry_of_any_format(body, now)).revision != revision:
                put_row(connection, entry, "REPLACE")


def hold_open_charges(connection: Connection, now: datetime, salvaged: bool = False) -> None:
    """Each becomes an entry for staff, and leaves the table from which charges are captured."""
    for (body,) in connection.execute("SELECT CAST(body AS BLOB) FROM charges").fetchall():
        try:
            charge = msgspec.json.decode(body, type=Charge)
        except (msgspec.DecodeError, ValueError):
            continue
        if charge.amount.currency in MISCOUNTED:
            entry = held_for_staff(_payment_of(charge, connection, salvaged), now, _note_on(charge))
            put_row(connection, replace(entry, revision=entry.revision + 1), "REPLACE")
            connection.execute("DELETE FROM charges WHERE key = ?", (charge.key,))
            connection.execute("DELETE FROM alerts WHERE key = ?", (f"charge:{charge.key}",))


def _payment_of(charge: Charge, connection: Connection, salvaged: bool) -> Entry:
    sql = "SELECT CAST(body AS BLOB) FROM entries WHERE reference = ?"
    row = connection.execute(sql, (charge.key,)).fetchone()
    # "uncharged" keeps money that never came out of the day's takings.
    if row:
        with suppress(ValueError):
            entry = entry_from(row[0])
            if entry.state is State.REFUSED:
                entry = entry.with_details(method="uncharged")
            # One whose identities are forgotten has lost its card.
            return replace(entry, card=entry.card or charge.card, reason=None)
    return Entry(
        Action.PAY,
        charge.stamp,
        Payment(charge.amount, "uncharged"),
        reference=charge.key,
        id=next_id(connection),
        position=round(charge.stamp.at.timestamp() * 1_000_000),
        card=charge.card,
        # Its entry may have been sent, and then lost to damage.
        delivery=Delivery.UNANSWERED if salvaged or row else Delivery.ABSENT,
    )


def _note_on(charge: Charge) -> str:
    if charge.terminal_id is None:
        return "The card reader was never started for it, so no money was taken."
    return (
        f"Its card charge, {charge.terminal_id}, was still open, and the station leaves it alone: "
        "see its amount in the terminal's own records, and capture or cancel it there."
    )
