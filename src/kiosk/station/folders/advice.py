"""What staff are told of an old data folder: what waits there, and how to have it done once."""

import json
import os
import shlex
from pathlib import Path

from kiosk.store.folder import JOURNAL_FILE
from kiosk.store.other_journal import Work


def advice_on(
    folder: Path, work: Work | None, copied: int, is_ours: bool, config_file: Path
) -> str:
    """`copied` counts the work that the present journal has too. No `work` means unreadable."""
    subject = f"The old data folder {folder}"
    go_back = (
        f"stop the kiosk, set data_dir = {json.dumps(str(folder), ensure_ascii=False)} under "
        f"[station] in {config_file}, run `kiosk sync` and start the kiosk. Keep that line at "
        "least until all there is finished."
    )
    if work is None:
        text = (
            f"{subject} cannot be read, and transactions may wait in it. "
            f"See that this user may use it. Then {go_back}"
        )
    elif copied == len(work.references):
        text = (
            f"{subject} holds {_amount(work)}. This station has a copy of all that, so delete "
            "the old folder. Do not run a station on it: the library could get it twice."
        )
    elif copied:
        text = (
            f"{subject} holds {_amount(work)}. This station has a copy of only {copied}, so do "
            "not run a station on it: the library could get those twice. Stop the kiosk, run "
            f"`kiosk restore {_quoted(folder / JOURNAL_FILE)}` to bring in the rest for staff "
            "to decide on, and delete the old folder."
        )
    else:
        text = (
            f"{subject} holds {_amount(work)}, which this station does not see to. "
            f"To go on there, {go_back}"
        )
        if work.watched:
            text += " A watch can last for days."
    if not is_ours and not copied:
        text += " If it is another station's folder, run `kiosk status` with its config instead."
    # A file name need not be valid text, and an alert must be.
    return text.encode(errors="replace").decode()


def _amount(work: Work) -> str:
    kinds = (
        (work.unfinished, "unfinished entry", "unfinished entries"),
        (work.with_tasks, "entry with an open task", "entries with open tasks"),
        (work.watched, "entry that is still watched", "entries that are still watched"),
        (work.charges, "open card charge", "open card charges"),
    )
    return " and ".join(
        f"{len(found)} {one if len(found) == 1 else many}" for found, one, many in kinds if found
    )


def _quoted(path: Path) -> str:
    return f'"{path}"' if os.name == "nt" else shlex.quote(str(path))
