"""The station's devices, built from config. Building them opens none and loads no extra."""

import shutil
from collections.abc import Callable
from dataclasses import dataclass

from kiosk.circulation.ports.alerts import Alerts
from kiosk.circulation.ports.devices import CardTerminal, SecurityUnit
from kiosk.config.model import Config
from kiosk.devices.cards.stripe_terminal import READER_ALERT, READER_FAULT_ALERT, StripeTerminal
from kiosk.devices.extras import missing_extra
from kiosk.devices.mail.mailer import MAIL_ALERT, Mailer, Outbox
from kiosk.devices.printers.escpos_printer import EscposPrinter
from kiosk.devices.printers.printer import PRINTER_ALERT, Printer
from kiosk.devices.scanners.serial_scanner import SCANNER_ALERT, port_fault
from kiosk.devices.security.command_unit import SECURITY_ALERTS, CommandSecurityUnit
from kiosk.devices.sound.sounds import Sounds
from kiosk.devices.sound.speech import SPEECH_ALERT, Speaker, speech_command

_ALERTS = {
    "scanner": (SCANNER_ALERT,),
    "printer": (PRINTER_ALERT,),
    "mail": (MAIL_ALERT,),
    "speech": (SPEECH_ALERT,),
    "security": tuple(SECURITY_ALERTS.values()),
    "card-reader": (READER_ALERT, READER_FAULT_ALERT),
}


@dataclass(frozen=True, slots=True)
class DeviceCheck:
    name: str
    ok: bool
    detail: str


class Devices:
    """Each device is None when it is not configured. `sounds` is always there, if silent."""

    def __init__(self, config: Config, alerts: Alerts, outbox: Outbox) -> None:
        scanner, printer, mail = config.scanner, config.printer, config.mail
        speech, security, stripe = config.speech, config.security, config.stripe
        self._alerts = alerts
        self._probes: dict[str, Callable[[], str | None]] = {}
        self.printer: Printer | None = None
        self.mailer: Mailer | None = None
        self.speaker: Speaker | None = None
        self.security: SecurityUnit | None = None
        self.terminal: CardTerminal | None = None
        self.sounds = Sounds(speech)

        if scanner.serial_port and self._has_extras("scanner", "serial"):
            self._probes["scanner"] = lambda: port_fault(scanner)
        printer_extras = ("escpos", "serial") if printer.serial_port else ("escpos",)
        if printer.kind == "escpos" and self._has_extras("printer", *printer_extras):
            self.printer = EscposPrinter(printer, alerts)
            self._probes["printer"] = self.printer.fault
        if mail.host:
            self.mailer = Mailer(mail, outbox, alerts)
            self._probes["mail"] = self.mailer.fault
        if speech.enabled:
            program = speech_command(speech)[0]
            self.speaker = None if _missing_program(program) else Speaker(speech, alerts)
            self._probes["speech"] = lambda: _missing_program(program)
        if speech.sounds and speech.sound_command:
            self._probes["sounds"] = lambda: _missing_program(speech.sound_command[0])
        if programs := (*security.desensitise[:1], *security.resensitise[:1]):
            self.security = CommandSecurityUnit(security, alerts)
            self._probes["security"] = lambda: _missing_program(*programs)
        if stripe.reader and self._has_extras("card-reader", "stripe"):
            self.terminal = StripeTerminal(stripe, alerts)
            self._probes["card-reader"] = self.terminal.fault
        # The window makes the system printer, which posts and clears its own alert.
        self._clear_alerts_of_absent(in_use=["printer"] if printer.kind == "system" else [])

    def check(self) -> list[DeviceCheck]:
        """Tries each configured device. It blocks, and prints, sends and charges nothing."""
        faults = {name: probe() for name, probe in self._probes.items()}
        return [DeviceCheck(name, not fault, fault or "Ready.") for name, fault in faults.items()]

    def close(self) -> None:
        self.sounds.close()
        if self.speaker:
            self.speaker.stop()

    def _clear_alerts_of_absent(self, in_use: list[str]) -> None:
        """Alerts outlast a restart, and a device that left the config cannot clear its own."""
        for name in _ALERTS.keys() - self._probes.keys() - set(in_use):
            for key in _ALERTS[name]:
                self._alerts.clear(key)

    def _has_extras(self, name: str, *extras: str) -> bool:
        """A missing package takes away one device, and the station goes on working."""
        missing = next(filter(None, map(missing_extra, extras)), None)
        if missing:
            self._probes[name] = lambda: missing
            self._alerts.post(name, f"The {name.replace('-', ' ')} cannot be used. {missing}")
        return not missing


def _missing_program(*programs: str) -> str | None:
    missing = next((program for program in programs if not shutil.which(program)), None)
    return missing and f"The program {missing} was not found. Install it, or correct the config."
