"""Chooses files inside the window. A full-screen kiosk has no desktop to lend it a dialog."""

import os
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import UTC, datetime
from itertools import islice
from pathlib import Path

from PySide6.QtCore import QDir, QFileInfo, QLocale, QObject, QStorageInfo, Signal, Slot

from kiosk.gui.common.binding import constant, derived, provide, qml_type, state
from kiosk.gui.common.rows import Row
from kiosk.gui.common.worker import Worker
from kiosk.gui.staff.labels import count_of
from kiosk.gui.staff.listing import Listing
from kiosk.gui.staff.shift import StaffShift

_MOST_NAMES = 2000
_REMOVABLE = ("/media/", "/run/media/", "/mnt/", "/Volumes/")


@dataclass(frozen=True, slots=True)
class FileRequest:
    heading: str
    verb: str
    then: Callable[[list[Path]], None]
    several: bool = False
    # The name to offer, when the file is one to be written.
    new_name: str = ""


@dataclass(frozen=True, slots=True)
class _Folder:
    path: Path
    rows: dict[str, Row] = field(default_factory=dict)
    places: list[dict[str, str]] = field(default_factory=list)
    trouble: str = ""


@qml_type
class StaffChooser(QObject):
    changed = Signal()
    # What the field should now hold.
    suggested = Signal(str)

    heading = state("", changed)
    new_name = state("", changed)
    several = state(False, changed)
    folder = state("", changed)
    error = state("", changed)
    places: list[dict[str, str]] = state([], changed)
    marked: list[str] = state([], changed)
    rows = constant(Listing)

    def __init__(self, shift: StaffShift) -> None:
        super().__init__()
        self._shift = shift
        # A stick that was pulled out, or a share that has gone, can keep a listing waiting.
        self.worker = Worker("folders")
        self._request: FileRequest | None = None
        self._folders: set[str] = set()
        provide(self, rows=Listing())

    @derived(str, changed)
    def verb(self) -> str:
        verb = self._request.verb if self._request else ""
        return f"{verb} {count_of(len(self.marked), 'file')}" if self.marked else verb

    def open(self, request: FileRequest) -> None:
        self._request = request
        self.heading, self.new_name = request.heading, request.new_name
        self.several, self.marked, self.error = request.several, [], ""
        self._shift.clear_notice()
        self._shift.sheet = "chooser"
        self.enter(self.folder or QDir.homePath())

    @Slot(str)
    def enter(self, folder: str) -> None:
        self._shift.run(lambda: self._list(Path(folder)), self._show, self.worker)

    @Slot()
    def go_up(self) -> None:
        self.enter(str(Path(self.folder).parent))

    @Slot(str)
    def pick(self, path: str) -> None:
        if path in self._folders:
            self.enter(path)
        elif self.new_name:
            self.suggested.emit(Path(path).name)
        elif path in self.marked:
            self.marked = [other for other in self.marked if other != path]
        else:
            self.marked = [*self.marked, path] if self.several else [path]

    @Slot(str)
    def accept(self, typed: str) -> None:
        """What was typed may be a name or a whole path, of a file or of a folder to go to."""
        marked = [Path(path) for path in self.marked]
        if not typed.strip():
            self._finish(marked)
            return
        path = Path(self.folder, typed.strip())

        def decide(is_folder: bool) -> None:
            if is_folder:
                self.suggested.emit(self.new_name)
                self.enter(os.path.normpath(path))
            else:
                self._finish(list(dict.fromkeys([*marked, path])) if self.several else [path])

        self._shift.run(lambda: QFileInfo(path).isDir(), decide, self.worker)

    def _finish(self, paths: list[Path]) -> None:
        if not (self._request and self._shift.sheet == "chooser"):
            return
        if paths:
            self._shift.close_sheet()
            self._request.then(paths)
        else:
            self.error = "Type a name for the file." if self.new_name else "Choose a file first."

    def _list(self, folder: Path) -> _Folder:
        try:
            with os.scandir(folder) as found:
                shown = list(islice((one for one in found if one.name[0] != "."), _MOST_NAMES + 1))
        except OSError as error:
            return _Folder(folder, {}, _places(), f"This folder cannot be read: {error.strerror}.")
        rows = {one.path: row for one in shown[:_MOST_NAMES] if (row := self._row(one))}
        in_order = sorted(rows, key=lambda path: (rows[path].icon != "folder", path.casefold()))
        cut = f"Only {_MOST_NAMES:,} names are shown. Type any other." * (len(shown) > _MOST_NAMES)
        return _Folder(folder, {path: rows[path] for path in in_order}, _places(), cut)

    def _row(self, found: os.DirEntry[str]) -> Row | None:
        try:
            if found.is_dir():
                return Row(found.name, icon="folder")
            if not found.is_file():
                return None
            facts = found.stat()
        except OSError:
            return None
        size = QLocale(QLocale.Language.English).formattedDataSize(facts.st_size, 0)
        saved = self._shift.policy.local(datetime.fromtimestamp(facts.st_mtime, UTC))
        return Row(found.name, icon="file", amount=f"{size}   {saved}")

    def _show(self, folder: _Folder) -> None:
        self.folder, self.places, self.error = str(folder.path), folder.places, folder.trouble
        self._folders = {path for path, row in folder.rows.items() if row.icon == "folder"}
        self.rows.put(folder.rows)


def _places() -> list[dict[str, str]]:
    """The home folder, then sticks and drives."""
    places = [{"name": "Home", "path": QDir.homePath()}]
    for volume in QStorageInfo.mountedVolumes():
        root = volume.rootPath()
        if volume.isReady() and (root.startswith(_REMOVABLE) or root.endswith(":/")):
            places.append({"name": volume.name() or Path(root).name or root, "path": root})
    return places
