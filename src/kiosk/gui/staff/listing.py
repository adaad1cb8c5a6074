"""Rows that are all made at once, for lists that are short or paged."""

from collections.abc import Iterable, Mapping

from kiosk.gui.common.binding import qml_type
from kiosk.gui.common.rows import Row, Rows


@qml_type
class Listing(Rows):
    def __init__(self) -> None:
        self._rows: dict[str, Row] = {}
        super().__init__(lambda key: self._rows.get(key) or Row(""))

    def put(self, rows: Mapping[str, Row]) -> None:
        """The same rows again disturb nothing, so this can follow a poll."""
        if list(rows.items()) != list(self._rows.items()):
            self._rows = dict(rows)
            self.show(list(rows))

    def put_numbered(self, rows: Iterable[Row]) -> None:
        self.put({str(number): row for number, row in enumerate(rows)})
