"""Loads a large item list in each format, and scans meanwhile."""

import resource
import subprocess
from functools import partial
from typing import NamedTuple

import pymarc

from kiosk.config.loading import load_config
from kiosk.station.file_jobs import FileJobs
from kiosk.station.wiring import Station
from tests.benchmarks.chores import beside, timed_scans
from tests.benchmarks.library import item, shelved
from tests.benchmarks.replay import watch_memory
from tests.support.command import Command, write_config
from tests.support.marc import marc_record

_BARCODE = item(0)
_TITLE = "The café at the end of the sleeping lantern garden"
# With the title and the item, 22 fields and about 1,000 bytes, as a plain Koha record has.
_OTHER_TAGS = "020 035 040 050 082 100 250 264 300 336 337 338 490 500 520 650 651 700"
_ITEM = (
    "952 $00$10$2ddc$40$6823_000000000000000$70$8FIC$9123456$aMAIN$bMAIN$cGEN$d2019-04-02"
    f"$o823 EXA$p{_BARCODE}$r2026-01-05$w2019-04-02$yBK"
)


class Load(NamedTuple):
    name: str
    longest_scan: float
    seconds: float
    processor_seconds: float
    megabytes: float


def time_loads(folder, url, shelf, items):
    """By the command, and for CSV also as the window does it. Each record has one item."""
    command, path = Command(write_config(folder, url)), folder / "items"
    with Station(load_config(command.config)) as station:
        scans = timed_scans(station, map(shelved, range(shelf)))
        next(scans), next(scans)
        for name, parts in _formats().items():
            _write(path, items, *parts)
            peak = []
            yield _timed(name, partial(_run, command.argv("catalogue", path), peak), scans, peak)
            if name == "CSV":
                job = partial(FileJobs(station).load_catalogue, path, "bench", None)
                yield _timed("CSV, in the window", job, scans, [0])
            assert station.status().catalogue.items == items


def _run(argv, peak):
    process = subprocess.Popen(argv, stdout=subprocess.DEVNULL)
    peak.append(watch_memory(process))
    assert process.returncode == 0


def _timed(name, load, scans, peak):
    before = _processor_seconds()
    return Load(name, *beside(load, scans), _processor_seconds() - before, *peak)


def _processor_seconds():
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def _formats():
    """What comes first, for each item, and last."""
    others = (f"{tag} $aSome words about it$bmore" for tag in _OTHER_TAGS.split())
    title = f"245 $a{_TITLE} :$ba novel /$cA. N. Author."
    record = marc_record(*others, title, "942 $cBK", _ITEM, "999 $c1234$d1234")
    row = f'{_BARCODE},"{_TITLE}, a novel","Author, A. N.",BK,0,MAIN\n'
    return {
        "CSV": (b"barcode,title,author,itype,notforloan,homebranch\n", row.encode(), b""),
        "MARC": (b"", record.as_marc(), b""),
        "MARCXML": (b"<collection>", pymarc.record_to_xml(record), b"</collection>"),
    }


def _write(path, items, first, each, last):
    """Barcodes come in no order, which is the worst case for the index."""
    with path.open("wb") as file:
        file.write(first)
        for number in range(items):
            file.write(each.replace(_BARCODE.encode(), item(number * 7_919_993 % 10**9).encode()))
        file.write(last)
