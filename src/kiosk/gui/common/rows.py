"""The list model behind `RowList.qml`."""

from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass
from typing import Literal

from PySide6.QtCore import (
    QAbstractListModel,
    QByteArray,
    QModelIndex,
    QPersistentModelIndex,
    Qt,
    Slot,
)

from kiosk.gui.common.binding import qml_type

Tone = Literal["good", "warn", "bad", "plain"]
_Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()


@dataclass(frozen=True, slots=True)
class RowAction:
    name: str
    text: str
    icon: str = ""
    selected: bool = False


@dataclass(frozen=True, slots=True)
class Row:
    title: str
    status: str = ""
    icon: str = "book"
    tone: Tone = "plain"
    note: str = ""
    amount: str = ""
    actions: tuple[RowAction, ...] = ()

    @property
    def spoken(self) -> str:
        return ". ".join(filter(None, (self.title, self.amount, self.status, self.note)))


@qml_type
class Rows(QAbstractListModel):
    """Holds only keys. A row is worded when it comes into view, so a long list costs little."""

    def __init__(self, present: Callable[[str], Row]) -> None:
        super().__init__()
        self._present = present
        self.keys: list[str] = []

    def show(self, keys: Sequence[str]) -> None:
        """The same keys again keep the list's place and focus."""
        if list(keys) == self.keys:
            self.refresh()
            return
        self.beginResetModel()
        self.keys = list(keys)
        self.endResetModel()

    def put_first(self, key: str) -> None:
        if key in self.keys:
            place = self.keys.index(key)
            self.beginRemoveRows(_ROOT, place, place)
            del self.keys[place]
            self.endRemoveRows()
        self.beginInsertRows(_ROOT, 0, 0)
        self.keys.insert(0, key)
        self.endInsertRows()

    @Slot()
    def refresh(self) -> None:
        if self.keys:
            self.dataChanged.emit(self.index(0), self.index(len(self.keys) - 1))

    def rowCount(self, parent: _Index = _ROOT) -> int:
        return len(self.keys)

    def roleNames(self) -> dict[int, QByteArray]:
        return {Qt.ItemDataRole.UserRole: QByteArray(b"row")}

    def data(self, index: _Index, role: int = Qt.ItemDataRole.UserRole) -> object:
        if not 0 <= index.row() < len(self.keys):
            return None
        key = self.keys[index.row()]
        row = self._present(key)
        fields = asdict(row)
        return fields | {"key": key, "spoken": row.spoken, "actions": list(fields["actions"])}
