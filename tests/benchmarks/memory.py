"""Reads a process's memory, as Linux counts it."""

import re
from pathlib import Path


def megabytes_of(pid="self", field="VmRSS"):
    """Zero once the process has ended."""
    found = re.search(rf"{field}:\s*(\d+) kB", Path(f"/proc/{pid}/status").read_text())
    return int(found[1]) / 1024 if found else 0
