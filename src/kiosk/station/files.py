"""Files in and out, for the command line and the staff screen alike."""

import os
import stat
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import wraps
from io import UnsupportedOperation
from itertools import islice
from pathlib import Path
from typing import Literal, ParamSpec, TextIO, TypeVar

from kiosk.circulation.exporting import Exporter
from kiosk.circulation.importing import Imported, Importer
from kiosk.circulation.model.barcodes import ScanKind
from kiosk.circulation.model.entries import Entry
from kiosk.circulation.model.events import Event
from kiosk.circulation.model.states import State
from kiosk.circulation.ports.bulk import Bulk
from kiosk.circulation.ports.context import Context
from kiosk.circulation.ports.staff import StaffLog
from kiosk.config.devices import ScannerSettings
from kiosk.devices.scanners.barcodes import cleaned_event, without_codabar
from kiosk.files.errors import FileError
from kiosk.store.catalogue.item_list import ItemList
from kiosk.store.journal import SqliteJournal
from kiosk.store.patron_cards import SqliteCards

P = ParamSpec("P")
T = TypeVar("T")

Format = Literal["csv", "koc"]
_MOST_SHAPES_TRIED = 50_000
_MORE_MEMORY = "Use a shorter list, or let the kiosk have more memory."


@dataclass(frozen=True, slots=True)
class LoadedCatalogue:
    items: int
    skipped: int
    # A sentence for each kind of odd row.
    remarks: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class LoadedBlockList:
    cards: int
    remarks: tuple[str, ...]


def _within_memory(advice: str) -> Callable[[Callable[P, T]], Callable[P, T]]:
    def decorate(read: Callable[P, T]) -> Callable[P, T]:
        @wraps(read)
        def refusing(*args: P.args, **kwargs: P.kwargs) -> T:
            with suppress(MemoryError):
                return read(*args, **kwargs)
            # Only out here has all that filled the memory been let go of.
            raise FileError(f"There is not enough memory here for so many rows. {advice}")

        return refusing

    return decorate


class Files:
    """Reading raises `FileError`, and then nothing has changed."""

    def __init__(
        self,
        context: Context,
        journal: SqliteJournal,
        bulk: Bulk,
        cards: SqliteCards,
        item_list: ItemList,
        log: StaffLog,
        scanner: ScannerSettings,
    ) -> None:
        self._context = context
        self._journal = journal
        self._cards = cards
        self._item_list = item_list
        self._log = log
        self._scanner = scanner
        self.importer = Importer(context, bulk, log)
        self._exporter = Exporter(context, bulk, log)

    @_within_memory("Split the file in event order, and import the parts one by one.")
    def import_events(
        self,
        paths: Sequence[Path],
        staff: str,
        date_order: Literal["dmy", "mdy"] | None = None,
        encoding: str | None = None,
    ) -> Imported:
        from kiosk.files.importing import read_events

        policy = self._context.policy
        remarks: list[str] = []
        files = [
            read_events(
                path,
                timezone=policy.timezone,
                currency=policy.currency,
                now=self._context.time.now(),
                date_order=date_order,
                encoding=encoding,
                skipped=remarks.append,
            )
            for path in paths
        ]
        events = [[cleaned_event(each, self._scanner) for each in f.events] for f in files]
        imported = self.importer.take_in(events, staff, [f.digest for f in files])
        return replace(imported, remarks=tuple(remarks))

    def export(self, out: TextIO, form: Format, staff: str, everything: bool = False) -> int:
        """The unfinished entries, or all that happened and are kept. Gives the rows written."""
        entries = self._journal.everything() if everything else self._journal.unfinished()
        wanted: Iterable[Entry] = (entry for entry in entries if entry.state is not State.REFUSED)
        if form == "koc":
            # Koha applies every line, so none goes in that it may have, or that staff must judge.
            wanted = self._exporter.free_to_go(carries_fees=False)
        pairs = self._exporter.events_of(wanted)
        self._write(pairs, out, form)
        self._log.record(staff, f"exported {len(pairs)} entries")
        return len(pairs)

    def hand_over(self, out: TextIO, form: Format, staff: str) -> int:
        return self._exporter.hand_over(
            lambda pairs: self._write(pairs, out, form), staff, carries_fees=form == "csv"
        )

    def left_out(self, form: Format) -> str:
        """Says what waits here that a file in this format cannot carry, if anything does."""
        count = self._journal.count_for_named_fees() if form == "koc" else 0
        text = f"Payments for chosen fees, which only CSV can carry, were left out: {count:,}."
        return text if count else ""

    @_within_memory(_MORE_MEMORY)
    def load_block_list(
        self, path: Path, staff: str, encoding: str | None = None
    ) -> LoadedBlockList:
        from kiosk.files.blocklist import read_blocked_cards

        remarks: list[str] = []
        listed = read_blocked_cards(path, encoding, skipped=remarks.append)
        cards = [without_codabar(card, self._scanner) for card in listed]
        count = self._cards.replace_block_list(cards, self._context.time.now())
        self._log.record(staff, f"loaded a block list of {count} cards")
        return LoadedBlockList(count, tuple(remarks))

    @_within_memory(_MORE_MEMORY)
    def load_catalogue(
        self, path: Path, staff: str, encoding: str | None = None
    ) -> LoadedCatalogue:
        from kiosk.files.catalogue.reading import read_items
        from kiosk.files.catalogue.tally import Tally

        tally = Tally(path)
        count = self._item_list.replace(read_items(path, encoding, tally), self._context.time.now())
        self.learn_item_shapes(count)
        self._log.record(staff, f"loaded a catalogue of {count} items")
        remarks = tally.remarks
        if repeats := tally.items - count:
            remarks.append(f"Left out, as repeats of a barcode: {repeats:,}.")
        return LoadedCatalogue(count, tally.left_out + repeats, tuple(remarks))

    def learn_item_shapes(self, count: int) -> None:
        # One in so many, since a shape takes far longer to work out than a row to read.
        sample = islice(self._item_list.barcodes(), 0, None, 1 + count // _MOST_SHAPES_TRIED)
        self._context.shapes.learn(ScanKind.ITEM, sample)

    def _write(self, pairs: list[tuple[Entry, Event]], out: TextIO, form: Format) -> None:
        from kiosk.files.exporting import ExportRow, write_csv, write_koc

        rows = (
            ExportRow(event, entry.state.value, entry.title, entry.explanation)
            for entry, event in pairs
        )
        (write_koc if form == "koc" else write_csv)(rows, out, self._context.policy.timezone)
        out.flush()
        # After a hand-over this file is the only copy, so it must survive a pulled USB stick.
        with suppress(UnsupportedOperation):
            if stat.S_ISREG(os.fstat(out.fileno()).st_mode):
                os.fsync(out.fileno())
