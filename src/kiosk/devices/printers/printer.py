"""What every printer promises: a job prints now or never, and staff hear of each fault."""

import logging
from abc import ABC, abstractmethod
from collections.abc import Callable

from kiosk.circulation.ports.alerts import Alerts
from kiosk.config.devices import PrinterSettings
from kiosk.devices.paper import Paper
from kiosk.devices.time_limit import BoundedWorker

log = logging.getLogger(__name__)

PRINTER_ALERT = "printer"


class PrinterError(Exception):
    """The message completes the sentence "The printer ..."."""


class Printer(ABC):
    """Each call blocks for a bounded time and never raises."""

    def __init__(self, settings: PrinterSettings, alerts: Alerts) -> None:
        self._settings = settings
        self._alerts = alerts
        self._worker = BoundedWorker()

    def is_ready(self) -> bool:
        return self._reported(self._check) is None

    def print_paper(self, paper: Paper) -> bool:
        return self._reported(lambda: self._print(paper)) is None

    def fault(self) -> str | None:
        """What is wrong, for staff."""
        return self._reported(self._check)

    @abstractmethod
    def _check(self) -> None: ...

    @abstractmethod
    def _print(self, paper: Paper) -> None: ...

    def _reported(self, task: Callable[[], None]) -> str | None:
        try:
            task()
        except PrinterError as error:
            cause = str(error)
        except TimeoutError:
            cause = "does not answer; switch it off and on"
        except OSError as error:
            cause = f"cannot be reached; check its power and cable ({error.strerror or error})"
        # Drivers and fonts fail in many ways, and none of them may end a patron's visit.
        except Exception as error:
            log.exception("The printer failed")
            cause = f"failed ({type(error).__name__})"
        else:
            self._alerts.clear(PRINTER_ALERT)
            return None
        fault = f"The printer {cause}."
        self._alerts.post(PRINTER_ALERT, fault)
        return fault
