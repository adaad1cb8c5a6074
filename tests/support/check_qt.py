"""Run before pytest, whose Qt plugin would fail on a missing library without naming the fix."""

import sys

from kiosk.gui.qt_startup import CannotStartError, start_qt

try:
    start_qt()
except CannotStartError as error:
    sys.exit(str(error))
