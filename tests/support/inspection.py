"""Looks at a drawn screen for what would stop somebody from reading or touching it."""

from collections import Counter
from itertools import combinations

from PySide6.QtCore import QMarginsF, QRectF
from PySide6.QtGui import QColor, QFontMetricsF

from kiosk.gui.demo.robot import bounds, evaluate, exposed, visible_items
from kiosk.gui.patron.brand import contrast

PLAIN_TEXT = 0


def buttons_of(robot):
    return [item for item in visible_items(robot.front()) if item.inherits("QQuickAbstractButton")]


def faults(robot, least_target):
    picture = robot.picture()
    screen = QRectF(picture.rect())
    items = list(visible_items(robot.front()))
    buttons = buttons_of(robot)
    texts = [item for item in items if item.inherits("QQuickText") and item.property("text")]
    assert buttons
    assert texts
    found = [
        f"button {button.objectName()}: {fault}"
        for button in buttons
        for fault in _button_faults(button, screen, least_target)
    ]
    found += [
        f"text {text.property('text')[:40]!r}: {fault}"
        for text in texts
        for fault in _text_faults(text, screen, picture)
    ]
    found += [
        f"a list or column is only {view.height()} high"
        for view in items
        if view.inherits("QQuickFlickable") and view.height() < 2 * least_target
    ]
    loose = [text for text in texts if not any(button.isAncestorOf(text) for button in buttons)]
    areas = [(item, exposed(item) - QMarginsF(2, 2, 2, 2)) for item in buttons + loose]
    for (one, here), (other, there) in combinations(areas, 2):
        if here.isValid() and there.isValid() and here.intersects(there):
            found.append(f"{one.property('text')!r} overlaps {other.property('text')!r}")
    return found


def _button_faults(button, screen, least_target):
    if min(button.width(), button.height()) < least_target:
        yield f"only {button.width()} by {button.height()}"
    if not evaluate(button, "Accessible.name"):
        yield "no accessible name"
    if _is_cut_off(button, screen):
        yield "cut off"


def _text_faults(text, screen, picture):
    if evaluate(text, "textFormat + 0") != PLAIN_TEXT:
        yield "could be read as markup"
    may_be_shortened = text.objectName() == "catalogueText"
    if text.property("truncated") and not may_be_shortened:
        yield "shortened"
    if text.property("contentWidth") > text.width() + 1 or _is_cut_off(text, screen):
        yield "cut off"
    if text.property("lineCount") > 1 and not may_be_shortened:
        metrics = QFontMetricsF(text.property("font"))
        words = text.property("text").replace("-", " ").split()
        if max(map(metrics.horizontalAdvance, words)) > text.width() + 1:
            yield "a word is broken"
    area = exposed(text).intersected(screen)
    if area.height() > 0.9 * text.height():
        ratio = contrast(text.property("color"), _background(picture, area, text.property("color")))
        if ratio < 7:
            yield f"contrast of {ratio:.2f}"


def _is_cut_off(item, screen):
    """What scrolls may be out of sight above or below, but never to a side."""
    area, shown = bounds(item), exposed(item)
    if shown.isEmpty():
        return False
    return shown.width() < area.width() - 1 or not (screen + QMarginsF(1, 1, 1, 1)).contains(shown)


def _background(picture, area, ink):
    samples = Counter(
        picture.pixel(int(area.x() + area.width() * x / 8), int(area.y() + area.height() * y / 8))
        for x in range(1, 8)
        for y in range(1, 8)
    )
    if len(samples) > 1:
        del samples[ink.rgba()]
    return QColor(samples.most_common(1)[0][0])
