"""What a trial is run with, and how it learns what the library system really holds."""

import json
import subprocess
import tomllib
from dataclasses import dataclass, field
from pathlib import Path

from kiosk.circulation.model.answers import Ok
from kiosk.circulation.model.money import Money, plain_amount
from kiosk.circulation.ports.library import ItemId


@dataclass
class Plan:
    config: Path
    card: str
    pin: str
    items: list
    payer: str | None = None
    payer_pin: str | None = None
    amount: str = "0.10"
    doctor_may_fail: list = field(default_factory=list)
    pictures: Path | None = None
    # Gives the facts about an "item" or a "card" from the system's own records.
    inspect: object = None


def read_plan(path):
    """See docs/library-systems.md for its keys."""
    table = tomllib.loads(path.read_text("utf-8"))
    for key in {"config", "pictures"} & table.keys():
        table[key] = path.parent / table[key]
    if command := table.get("inspect"):
        table["inspect"] = lambda *subject: json.loads(
            subprocess.check_output([*command, *subject], cwd=path.parent)
        )
    plan = Plan(**table)
    assert len(set(plan.items)) >= 3, f"{path} must name three different items"
    return plan


def books_of(library, zone):
    """The demo library's records, in the form that an `inspect` command prints."""

    def inspect(kind, code):
        if kind == "card":
            return {"balance": plain_amount(Money(library.balance(code), library.currency))}
        if loan := library.loans.get(code):
            return {"on_loan": True, "borrower": loan.card, "renewals": loan.renewals}
        last = [back.returned_at for back in library.returns if back.item == code][-1:]
        return {"on_loan": False, "returned": last and f"{last[0].astimezone(zone):%Y-%m-%d}"}

    return inspect


def look_ups_of(client):
    """With no `inspect` command, what the system's look-ups show has to do."""

    def inspect(kind, code):
        answer = client.find_patron(code) if kind == "card" else client.find_item(ItemId(code))
        if not isinstance(answer, Ok):
            return {}
        if kind == "card":
            return {"balance": plain_amount(answer.value.owed)} if answer.value.owed else {}
        facts = {"on_loan": answer.value.on_loan, "renewals": answer.value.renewals}
        return {name: fact for name, fact in facts.items() if fact is not None}

    return inspect
