"""The library's name, logo and colour."""

from PySide6.QtCore import QObject, QUrl
from PySide6.QtGui import QColor

from kiosk.config.model import Config
from kiosk.gui.common.binding import constant, provide, qml_type

LEAST_CONTRAST = 7
# `Theme.shade`, the darkest surface under text in the accent colour.
_SHADE = QColor("#f0e7d6")


def contrast(one: QColor, other: QColor) -> float:
    """The ratio that WCAG defines, from 1 to 21."""
    darker, lighter = sorted((_luminance(one), _luminance(other)))
    return (lighter + 0.05) / (darker + 0.05)


def readable(colour: QColor) -> QColor:
    """The colour, darkened just enough to carry light text and to be text on light surfaces."""
    while min(contrast(colour, _SHADE), contrast(colour, tint(colour))) < LEAST_CONTRAST:
        colour = QColor(*(int(channel * 0.97) for channel in _channels(colour)))
    return colour


def tint(colour: QColor) -> QColor:
    return QColor(*(round(255 - (255 - channel) * 0.11) for channel in _channels(colour)))


def _channels(colour: QColor) -> tuple[int, int, int]:
    return colour.red(), colour.green(), colour.blue()


def _luminance(colour: QColor) -> float:
    red, green, blue = (
        share / 12.92 if share <= 0.04045 else float(((share + 0.055) / 1.055) ** 2.4)
        for share in (channel / 255 for channel in _channels(colour))
    )
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


@qml_type
class Brand(QObject):
    name = constant(str)
    logo = constant(str)
    accent = constant(str)
    accent_tint = constant(str)

    def __init__(self, config: Config) -> None:
        super().__init__()
        settings = config.screen
        accent = readable(QColor(settings.accent))
        provide(
            self,
            name=config.library_name or "",
            logo=QUrl.fromLocalFile(settings.logo.absolute()).toString() if settings.logo else "",
            accent=accent.name(),
            accent_tint=tint(accent).name(),
        )
