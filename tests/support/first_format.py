"""A journal as format 1 wrote it, in any currency."""

import sqlite3
from contextlib import closing
from pathlib import Path

_DUMP = Path(__file__).parents[1] / "store" / "formats" / "1.sql"
# Its payments, by entry id. It also has an open charge of 100 with no entry.
REFUSED, UNSURE, QUEUED, ATTENTION = 2, 3, 7, 8
CHARGE_KEY = "k00000000000000000000"


def write_first_format(folder, currency, *statements):
    """Gives the journal's path. The statements change it further."""
    folder.mkdir(parents=True)
    (folder / "hash.key").write_bytes(bytes(range(32)))
    path = folder / "journal.sqlite3"
    with closing(sqlite3.connect(path)) as old:
        old.executescript(_DUMP.read_text("utf-8").replace('"USD"', f'"{currency}"'))
        old.executescript(";".join(statements))
    return path
