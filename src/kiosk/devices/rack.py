"""The station's devices, built from config. Building them does no I/O and loads no extra."""

import shutil
from collections.abc import Callable
from dataclasses import dataclass

from kiosk.circulation.equipment import Alerts, CardTerminal, SecurityUnit
from kiosk.config.devices import (
    MailSettings,
    PrinterSettings,
    ScannerSettings,
    SecuritySettings,
    SpeechSettings,
    StripeSettings,
)
from kiosk.devices.mail import Mailer, Outbox
from kiosk.devices.paper import Printer
from kiosk.devices.security import CommandSecurityUnit
from kiosk.devices.sounds import Sounds
from kiosk.devices.speech import Speaker, speech_command


@dataclass(frozen=True, slots=True)
class DeviceCheck:
    name: str
    ok: bool
    detail: str


class Devices:
    """Each device is None when it is not configured. `sounds` is always there, if silent."""

    def __init__(
        self,
        *,
        scanner: ScannerSettings,
        printer: PrinterSettings,
        mail: MailSettings,
        speech: SpeechSettings,
        security: SecuritySettings,
        stripe: StripeSettings,
        alerts: Alerts,
        outbox: Outbox,
    ) -> None:
        self._probes: dict[str, Callable[[], str | None]] = {}
        self.printer: Printer | None = None
        self.mailer: Mailer | None = None
        self.speaker: Speaker | None = None
        self.security: SecurityUnit | None = None
        self.terminal: CardTerminal | None = None
        self.sounds = Sounds(speech)
        if mail.host:
            self.mailer = Mailer(mail, outbox, alerts)
            self._probes["mail"] = self.mailer.fault
        if speech.enabled and shutil.which(speech_command(speech)[0]):
            self.speaker = Speaker(speech, alerts)
        if security.desensitise or security.resensitise:
            self.security = CommandSecurityUnit(security, alerts)

    def check(self) -> list[DeviceCheck]:
        """Tries each configured device. It blocks, and prints, sends and charges nothing."""
        faults = {name: probe() for name, probe in self._probes.items()}
        return [DeviceCheck(name, not fault, fault or "Ready.") for name, fault in faults.items()]

    def close(self) -> None:
        self.sounds.close()
        if self.speaker:
            self.speaker.stop()
