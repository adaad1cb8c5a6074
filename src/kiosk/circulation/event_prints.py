"""How an event is recognised in a file. Journals keep these texts hashed: never reword one."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime

from kiosk.circulation.model.barcodes import BarcodeRule
from kiosk.circulation.model.currencies import decimal_places
from kiosk.circulation.model.events import Action, Event, Reading
from kiosk.circulation.model.money import Money
from kiosk.circulation.model.old_amounts import MISCOUNTED, read_as_whole, stored_as_whole

_SECOND, _MINUTE, _WHOLE_MINUTE = "second", "minute", "whole-minute"
_HANDED_OVER, _NO_REFERENCE = "handed over ", "no reference "
_Facts = tuple[str, str | None, str | None]


@dataclass(frozen=True, slots=True)
class Row:
    """An event, and its number among those like it in that second and that minute of its file."""

    event: Event
    in_second: int
    in_minute: int
    # Its action, card and item. The first is by the rule for barcodes, and the rest as written.
    facts: tuple[_Facts, ...]


@dataclass(frozen=True, slots=True)
class Prints:
    """A spreadsheet may re-save a time without its seconds, so an event has several."""

    # What to remember.
    leaves: list[str]
    # Any of these shows that an event just like it was seen.
    alike: list[str]
    # Any of these shows that this very event was.
    same: list[str]
    # Under each name of its amount. The first is the one to remember.
    handed_over: list[str]


def numbered(events: Iterable[Event], barcodes: BarcodeRule) -> Iterator[Row]:
    """The events of one file."""
    counts: Counter[tuple[object, ...]] = Counter()
    for event in events:
        spellings = _facts(event, barcodes)
        facts = (*spellings[0], _names_of_amount(event)[0])
        second, minute = _second_and_minute(event.occurred_at)
        in_second, in_minute = (_SECOND, second, facts), (_MINUTE, minute, facts)
        counts[in_second] += 1
        counts[in_minute] += 1
        yield Row(event, counts[in_second], counts[in_minute], spellings)


def prints_of(row: Row) -> Prints:
    event = row.event
    second, minute = _second_and_minute(event.occurred_at)
    amounts = _names_of_amount(event)
    tails = [repr((*facts, amount))[1:] for facts in row.facts for amount in amounts]
    exact = [f"('{_SECOND}', {second}, {tail}#{row.in_second}" for tail in tails]
    rough = [f"('{_MINUTE}', {minute}, {tail}#{row.in_minute}" for tail in tails]
    rounded = [each.replace(_MINUTE, _WHOLE_MINUTE, 1) for each in rough]
    if second == minute and not event.occurred_at.microsecond:
        leaves, alike = [exact[0], rough[0], rounded[0]], exact + rough
    else:
        leaves, alike = [exact[0], rough[0]], exact + rounded
    same = alike
    if event.reference:
        # Two payments with different references are two, however alike.
        same = [_NO_REFERENCE + each for each in alike]
    elif event.action is Action.PAY:
        leaves += [_NO_REFERENCE + each for each in leaves]
    leaves += _id_prints(row)[:1]
    return Prints(leaves, alike, same, [_HANDED_OVER + each for each in rough])


def prints_if_misread(row: Row, now: Reading, earlier: Sequence[Reading]) -> list[str]:
    """What would be remembered if the row had been read, or written, otherwise before.

    Another event could have left these too, so they are grounds for doubt and no more.
    """
    event = row.event
    prints = _id_prints(row)
    for reading in (now, *earlier):
        amount = event.amount and _in_currency(event.amount, reading.currency)
        for moment in _moments(event, now, reading):
            if (moment, amount) != (event.occurred_at, event.amount):
                other = replace(event, occurred_at=moment, amount=amount)
                prints += prints_of(replace(row, event=other)).same
    return prints


def file_print(digest: str) -> str:
    return f"file {digest}"


def _id_prints(row: Row) -> list[str]:
    # Two exports give one event two times if the clock was put right between them.
    event_id = row.event.event_id
    return [repr(("id", event_id, *facts)) for facts in row.facts] if event_id else []


def _moments(event: Event, now: Reading, reading: Reading) -> set[datetime]:
    """With day and month either way round, and in either pass of an hour that happens twice."""
    written = event.written_as or event.occurred_at.astimezone(now.timezone)
    days = [written]
    if event.has_unclear_date:
        days.append(written.replace(month=written.day, day=written.month))
    return {event.occurred_at.astimezone(UTC)} | {
        day.replace(tzinfo=reading.timezone, fold=fold).astimezone(UTC)
        for day in days
        for fold in (0, 1)
    }


def _in_currency(amount: Money, currency: str) -> Money:
    """The same written number. One with too many decimals for that currency was never read."""
    minor, rest = divmod(
        amount.minor * 10 ** decimal_places(currency), 10 ** decimal_places(amount.currency)
    )
    return amount if rest else Money(minor, currency)


def _second_and_minute(moment: datetime) -> tuple[int, int]:
    second = int(moment.replace(microsecond=0).timestamp())
    return second, second - moment.second


def _facts(event: Event, barcodes: BarcodeRule) -> tuple[_Facts, ...]:
    # A renewal travels as an issue in a .koc file, and a check-in may or may not name a card.
    action = Action.CHECKOUT if event.action is Action.RENEW else event.action
    spellings = []
    for card, item in filter(None, ((event.card, event.item), event.scanned_as)):
        card = None if action is Action.CHECKIN else card
        keys = card and barcodes.key(card), item and barcodes.key(item)
        spellings += [(action.value, *keys), (action.value, card, item)]
    return tuple(dict.fromkeys(spellings))


def _names_of_amount(event: Event) -> list[int | str | None]:
    """What a print calls the amount, and then what else a print of the same event may have.

    In a miscounted currency, a bare number is one of format 1 and has two readings. An amount that
    is certain is marked, so that 5 and 500 forints stay two payments.
    """
    amount = event.amount
    if amount is None or amount.currency not in MISCOUNTED:
        return [amount.minor if amount else None]
    if event.amount_in_doubt:
        return [amount.minor, f"{amount.minor} minor", f"{read_as_whole(amount).minor} minor"]
    whole = stored_as_whole(amount)
    return [f"{amount.minor} minor", amount.minor, *([whole.minor] if whole else [])]
