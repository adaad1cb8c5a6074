"""Draws ui/icons in any colour. A shader could tint them, but not where Qt renders in software."""

from functools import cache

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtQuick import QQuickImageProvider
from PySide6.QtSvg import QSvgRenderer

from kiosk.resources import UI_DIR


@cache
def _source(name: str) -> bytes:
    return (UI_DIR / "icons" / f"{name}.svg").read_bytes()


class IconProvider(QQuickImageProvider):
    """Serves `image://icon/NAME/RRGGBB`."""

    def __init__(self) -> None:
        super().__init__(QQuickImageProvider.ImageType.Image)

    def requestImage(self, id: str, size: QSize, requestedSize: QSize) -> QImage:
        name, _, colour = id.partition("/")
        image = QImage(
            requestedSize.expandedTo(QSize(1, 1)), QImage.Format.Format_ARGB32_Premultiplied
        )
        image.fill(Qt.GlobalColor.transparent)
        with QPainter(image) as painter:
            drawing = _source(name).replace(b"currentColor", f"#{colour}".encode())
            QSvgRenderer(drawing).render(painter)
        return image
