"""What the patron's screens and the staff station share: the station, threads, devices, locales."""

from functools import cached_property
from typing import TYPE_CHECKING, Protocol

from filelock import Timeout
from PySide6.QtCore import QObject, Signal

from kiosk.circulation.ports.devices import CardTerminal
from kiosk.circulation.ports.journal import StorageError
from kiosk.config.model import Config
from kiosk.devices.paper import Paper
from kiosk.devices.scanners.serial_scanner import SerialScanner
from kiosk.devices.sound.sounds import Sound
from kiosk.gui.common.keys import Keys
from kiosk.gui.common.localization import Locale
from kiosk.gui.common.rows import Tone
from kiosk.gui.common.worker import Worker
from kiosk.station.folders.choosing import choose_folder
from kiosk.station.wiring import Station
from kiosk.store.folder import WINDOW_LOCK, file_lock, make_private_folder

if TYPE_CHECKING:
    from kiosk.hub.database import HubDatabase

_SOUNDS = {"good": Sound.OK, "warn": Sound.PROBLEM, "bad": Sound.PROBLEM}


class Printer(Protocol):
    def is_ready(self) -> bool: ...

    def print_paper(self, paper: Paper) -> bool: ...


class Mailer(Protocol):
    def queue(self, address: str, paper: Paper) -> None: ...


class AlreadyRunningError(Exception):
    """Another window is using the same data folder."""


class Services(QObject):
    # A raw barcode, from a keyboard-wedge or a serial scanner.
    scanned = Signal(str)

    def __init__(
        self,
        config: Config,
        terminal: CardTerminal | None = None,
        hub_database: "HubDatabase | None" = None,
    ) -> None:
        super().__init__()
        self.config = config = choose_folder(config)
        self.keys = Keys(config.scanner)
        self.keys.scanned.connect(self.scanned)
        # Each kind of wait has its own thread, so that a hung printer never delays a loan.
        self.scans = Worker("scans")
        self.desk = Worker("desk")
        self.paper = Worker("paper")
        self.reader = Worker("card reader")
        self.chores = Worker("chores")
        self.titles = Worker("titles")
        # For this station's copy of the hub. Nothing on it waits for the hub itself.
        self.hub = Worker("hub's copy")
        self._terminal = terminal
        self._hub_database = hub_database
        self._lock = file_lock(config.data_dir / WINDOW_LOCK)
        self._station: Station | None = None
        self._scanner: SerialScanner | None = None
        self._locales: dict[str, Locale] = {}

    @property
    def is_open(self) -> bool:
        return self._station is not None

    @property
    def has_hub(self) -> bool:
        return self.config.hub.url is not None

    @property
    def station(self) -> Station:
        assert self._station, "the station has not been opened"
        return self._station

    @property
    def is_busy(self) -> bool:
        """Whether a result is still to come, other than from the card reader."""
        workers = (self.scans, self.desk, self.paper, self.chores, self.titles, self.hub)
        return any(worker.unfinished for worker in workers)

    def claim_folder(self) -> None:
        """Raises `AlreadyRunningError`, or `StorageError` if the disk will not say."""
        folder = self.config.data_dir
        try:
            make_private_folder(folder)
            if not self._lock.is_locked:
                self._lock.acquire(timeout=0)
        except Timeout:
            raise AlreadyRunningError(f"A kiosk window is already open on {folder}.") from None
        except OSError as error:
            raise StorageError(f"{folder} cannot be used: {error.strerror}") from error

    def open(self) -> None:
        """Blocks, and may raise what `claim_folder` does."""
        self.claim_folder()
        station = Station(self.config, self._terminal, hub_database=self._hub_database)
        station.presence.announce()
        self._scanner = SerialScanner(self.config.scanner, self.scanned.emit, station.alerts)
        self._scanner.start()
        self._station = station

    def warm_up(self) -> None:
        """Starts what the first screen can do without: replay, probes, and dates and money."""
        self.station.start_recovery()
        self.locale().warm_up(self.config.station.currency)

    @cached_property
    def printer(self) -> Printer | None:
        """Use it only on the `paper` worker."""
        if self.config.printer.kind != "system":
            return self.station.devices.printer
        from kiosk.gui.common.system_printer import SystemPrinter

        return SystemPrinter(self.config.printer, self.station.alerts)

    @property
    def mailer(self) -> Mailer | None:
        return self.station.devices.mailer

    def print_paper(self, paper: Paper) -> bool:
        """Blocks. False if there is no printer, or it did not print."""
        return bool(self.printer and self.printer.print_paper(paper))

    def locale(self, language: str | None = None) -> Locale:
        """In the station's first language unless another is named."""
        screen = self.config.screen
        language = language or screen.languages[0]
        if language not in self._locales:
            self._locales[language] = Locale(language, screen.country, self.config.timezone)
        return self._locales[language]

    def chime(self, tone: Tone) -> None:
        if tone in _SOUNDS:
            self.play(_SOUNDS[tone])

    def play(self, sound: Sound) -> None:
        if self._station:
            self._station.devices.sounds.play(sound)

    def close(self) -> None:
        """Scans that were already made are journalled first."""
        self.chores.close(finish_waiting=False)
        if self._scanner:
            self._scanner.stop()
        self.scans.close(finish_waiting=False)
        self.desk.close(finish_waiting=True)
        self.titles.close(finish_waiting=False)
        self.reader.close(finish_waiting=False)
        self.paper.close(finish_waiting=False)
        self.hub.close(finish_waiting=True)
        if self._station:
            self._station.close()
        self._lock.release()
