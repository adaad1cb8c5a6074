"""Tells a list's format by its first bytes."""

import re
from collections.abc import Iterator
from io import BufferedReader
from pathlib import Path

from kiosk.circulation.model.catalogue import CatalogueItem
from kiosk.files.catalogue.csv_items import read_csv_items
from kiosk.files.catalogue.tally import MAX_ITEMS, Tally
from kiosk.files.lines import opened, stream_lines
from kiosk.text_files import marked_encoding

MAX_FILE_BYTES = 20_000_000_000
_HEAD_BYTES = 4096
_XML = re.compile(r"\s*<[?!a-zA-Z]")
# A leader, or one field's end and the next one's start.
_ISO_2709 = re.compile(rb"\A\d{5}[a-z]{3}.{4}\d{5}.{3}45|\x1e..\x1f", re.DOTALL)


def read_items(path: Path, encoding: str | None, tally: Tally) -> Iterator[CatalogueItem]:
    """It may raise `FileError` as late as after the last item."""
    with opened(path, MAX_FILE_BYTES) as file:
        for item in _items_in(file, path, encoding, tally):
            tally.count_item()
            yield item
    tally.check_whole()


def _items_in(
    file: BufferedReader, path: Path, encoding: str | None, tally: Tally
) -> Iterator[CatalogueItem]:
    head = file.peek(_HEAD_BYTES)[:_HEAD_BYTES]
    marked = marked_encoding(head)
    is_xml = _XML.match(head.decode(marked or "ascii", "ignore"))
    if not (is_xml or (not marked and _ISO_2709.search(head))):
        return read_csv_items(stream_lines(file, path, encoding, 2 * MAX_ITEMS), tally)

    from kiosk.files.catalogue import marc_items, marc_records

    read = marc_records.read_xml if is_xml else marc_records.read_iso_2709
    return marc_items.items_of(read(file, encoding, marc_items.TAGS, tally), tally)
