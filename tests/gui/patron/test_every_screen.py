"""Walks the tour in each size, direction and access mode, and inspects every screen."""

import re
from contextlib import closing, contextmanager
from dataclasses import replace

import pytest
from PySide6.QtCore import QSize

from kiosk.circulation.model.refusals import Reason
from kiosk.config.screen import LANGUAGES
from kiosk.demo.books import catalogue
from kiosk.gui.common.localization import NATIVE_NAMES
from kiosk.gui.demo import patron_tour
from kiosk.gui.demo.panel import Demo, Membership, demo_library, demonstration
from kiosk.gui.demo.robot import Robot, bounds, evaluate, exposed, visible_items
from kiosk.gui.patron.session import Screen
from kiosk.gui.window import Window
from tests.gui.hub import Neighbours
from tests.support.inspection import buttons_of, faults

WIDE, TALL, SMALL = (1920, 1080), (1080, 1920), (1024, 600)
LEAST_TARGET = {WIDE: 64, TALL: 64, SMALL: 44}
LARGE, CONTRAST, REACH = {"text_percent": 200}, {"high_contrast": True}, {"reach": True}
# Not a mode of the patron's, but it too changes every screen.
HUB = {"hub": True}
CROWDED = {"last-try", "renewed"}
# What the library wrote, and what is the same in every language.
NOT_OURS = [
    *(item.title for item in catalogue.ITEMS),
    *(description for _, description in catalogue.REGULAR.fees),
    *NATIVE_NAMES.values(),
    catalogue.REGULAR.name,
    catalogue.NEWCOMER.name,
    *["Demo Town Library", "Central Library", "Riverside Branch", "Hilltop Branch"],
    *["Rental charge", "example.org", "ABC"],
]


def english_words(robot):
    for item in visible_items(robot.front()):
        if item.inherits("QQuickText") or item.inherits("QQuickAbstractButton"):
            text = f"{item.property('text')} {evaluate(item, 'Accessible.name')}"
            for theirs in NOT_OURS:
                text = text.replace(theirs, "")
            yield from (f"{word!r} is not translated" for word in re.findall("[A-Za-z]{3,}", text))


def out_of_reach(robot, highest):
    for button in buttons_of(robot):
        if exposed(button).height() and exposed(button).top() < highest:
            yield f"{button.objectName()} is out of reach, at {bounds(button).top()}"


def faults_of_news(robot, least_target):
    """Shows the longest notice beside the offline banner, whatever else is in the panel."""
    session = robot.kiosk.session
    before = [bounds(button) for button in buttons_of(robot)]
    notice, offer = session.notice, session.offer
    session.notice = max(map(session.locale.reason, Reason), key=len)
    session.take_offer(replace(offer, online=False))
    found = faults(robot, least_target)
    if any(bounds(button) not in before for button in buttons_of(robot)):
        found.append("a banner has moved a button")
    session.notice = notice
    session.take_offer(offer)
    return found


@contextmanager
def demonstration_on_hub(language, silent):
    with demo_library() as (server, folder), Neighbours(folder, server.url) as others:
        member = Membership("demo", others.line(), knows_patrons=False)
        demo = Demo(server, folder, [language, *LANGUAGES], silent, member)
        others.add("desk", secret=demo.services.config.hub.secret.reveal())
        yield demo


def call_for_help(robot, inspect):
    robot.touch("help")
    robot.wait(lambda: robot.find("cancelCall"))
    inspect("help")
    robot.touch("close")
    inspect("help-waiting")
    robot.kiosk.help.patience.start(0)
    robot.wait(lambda: robot.kiosk.session.notice)
    inspect("help-unanswered")


@pytest.mark.parametrize(
    ("size", "language", "modes"),
    [
        (WIDE, "en", {}),
        (TALL, "es", HUB),
        (SMALL, "de", HUB),
        (WIDE, "ar", {}),
        (WIDE, "fr", CONTRAST | REACH),
        (TALL, "de", REACH),
        (WIDE, "de", LARGE),
        (TALL, "ar", LARGE | CONTRAST | HUB),
        (SMALL, "fr", LARGE | HUB),
        (SMALL, "es", {"text_percent": 150}),
    ],
    ids=lambda value: "-".join(map(str, [value] if isinstance(value, str) else value)) or "plain",
)
def test_every_screen_can_be_read_and_touched(quiet_qt, size, language, modes):
    found, seen, modes = [], set(), dict(modes)
    has_hub = modes.pop("hub", False)
    with (
        (demonstration_on_hub if has_hub else demonstration)(language, silent=True) as demo,
        closing(Window(demo.services, QSize(*size))) as window,
    ):
        robot, access = Robot(window), window.kiosk.access

        def prepare():
            for name, value in modes.items():
                setattr(access, name, value)

        def inspect(name):
            screen, here = window.kiosk.session.screen, faults(robot, LEAST_TARGET[size])
            if screen not in seen or name in CROWDED:
                here += faults_of_news(robot, LEAST_TARGET[size])
            seen.add(screen)
            if language == "ar":
                here += english_words(robot)
            if access.reach and access.text_percent == 100:
                here += out_of_reach(robot, size[1] * (0.4 if size == TALL else 0.2))
            found.extend(f"{name}: {fault}" for fault in here)

        patron_tour.play(robot, demo, inspect, prepare)
        if has_hub:
            prepare()
            call_for_help(robot, inspect)
    assert not found, "\n".join(found)
    assert seen == set(Screen) - {Screen.STARTING, Screen.STAFF}


@pytest.mark.parametrize(
    ("name", "spoiling", "fault"),
    [
        ("heading", "color = '#3a8a84'", "contrast"),
        ("heading", "textFormat = Text.AutoText", "markup"),
        ("heading", "wrapMode = Text.NoWrap, font.pixelSize = 200", "cut off"),
        ("heading", "font.pixelSize = 200", "a word is broken"),
        ("staff", "height = 30", "only"),
        ("staff", "text = ''", "no accessible name"),
        ("staff", "width = parent.width", "overlaps"),
    ],
)
def test_the_inspection_finds_what_it_looks_for(patron, name, spoiling, fault):
    assert not faults(patron, LEAST_TARGET[SMALL])
    evaluate(patron.find(name), spoiling)
    assert fault in "\n".join(faults(patron, LEAST_TARGET[SMALL]))
