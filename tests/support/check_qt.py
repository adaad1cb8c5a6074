"""Run before pytest, whose Qt plugin would fail on a missing library without naming the mend."""

import sys

from kiosk.gui.preflight import CannotStartError, start_qt

try:
    start_qt()
except CannotStartError as error:
    sys.exit(str(error))
