"""An entry as it is published, and another station's as this one reads it."""

from dataclasses import replace
from datetime import datetime, timedelta
from typing import NamedTuple

from msgspec import msgpack

from kiosk.circulation.model.barcodes import folded
from kiosk.circulation.model.entries import HANDED_OVER, Entry
from kiosk.circulation.model.states import UNFINISHED, State
from kiosk.circulation.model.timestamps import Stamp
from kiosk.circulation.ports.clock import Time
from kiosk.hub.clock import HUB_BOOT
from kiosk.hub.messages import Envelope, Kind, Moment, SharedEntry
from kiosk.hub.sealing import Sealer
from kiosk.store.rows import body_of, entry_from

_SHARED = msgpack.Decoder(SharedEntry)


class Placed(NamedTuple):
    token: str
    moment: Moment
    entry: Entry


def is_open(entry: Entry) -> bool:
    return entry.state in UNFINISHED or bool(entry.follow_ups) or entry.watch_until is not None


def is_shared(entry: Entry) -> bool:
    """Whether another station could need it: not what never happened, or has been forgotten."""
    if entry.state is State.RESOLVED and entry.detail == HANDED_OVER:
        # It may be at another station by now, as a new entry.
        return is_open(entry)
    has_happened = entry.state is not State.REFUSED or entry.found_no_loan
    is_evidence = has_happened and bool(entry.history) and not entry.lane.startswith("alone:")
    return is_open(entry) or is_evidence


def lane_name(sealer: Sealer, lane: str) -> bytes:
    return sealer.name("lane", folded(lane))


def billed_name(sealer: Sealer, card: str) -> bytes:
    return sealer.name("billed", folded(card))


def envelope_of(
    entry: Entry, moment: Moment, offset_seconds: float, time: Time, sealer: Sealer
) -> Envelope:
    tried = entry.tried and time.corrected(entry.tried)
    body = body_of(replace(entry, tried=tried, sender=None)).encode()
    has_fee = bool(entry.fee or (entry.terms and entry.terms.fee))
    has_billed = has_fee and entry.state not in {State.QUEUED, State.REFUSED}
    return Envelope(
        Kind.ENTRY,
        lane_name(sealer, entry.lane),
        msgpack.encode(SharedEntry(body, moment, offset_seconds)),
        is_open(entry),
        entry.state in UNFINISHED,
        entry.state is State.ATTENTION or bool(entry.follow_ups),
        billed_name(sealer, entry.card) if has_billed and entry.card else None,
    )


def read_entry(token: str, station: str, body: bytes, offset_seconds: float | None) -> Placed:
    """With this station's offset, its times are by this station's clock. Raises `ValueError`."""
    shared = _SHARED.decode(body)
    entry, moment = replace(entry_from(shared.entry), station=station), shared.moment
    if offset_seconds is None:
        return Placed(token, moment, entry)
    shift = timedelta(seconds=shared.offset_seconds - offset_seconds)

    def shifted(at: datetime | None) -> datetime | None:
        return at and at + shift

    def restamped(stamp: Stamp | None) -> Stamp | None:
        if stamp is None:
            return None
        by_hub = stamp.at.timestamp() + shared.offset_seconds
        return replace(stamp, at=stamp.at + shift, boot=HUB_BOOT, uptime_seconds=by_hub)

    stamp = entry.stamp
    if stamp.boot is not None:
        at = datetime.fromtimestamp(moment.at - offset_seconds, stamp.at.tzinfo)
        doubt = max(moment.at - moment.earliest, moment.latest - moment.at)
        stamp = Stamp(at, HUB_BOOT, moment.at, not moment.earliest, doubt * bool(moment.earliest))
    entry = replace(
        entry,
        stamp=stamp,
        tried=restamped(entry.tried),
        failed=restamped(entry.failed),
        finished_at=shifted(entry.finished_at),
        watch_until=shifted(entry.watch_until),
        history=tuple(replace(step, at=step.at + shift) for step in entry.history),
    )
    return Placed(token, moment, entry)
