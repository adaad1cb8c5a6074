"""Speaks through espeak-ng or a configured program. Text goes by standard input only."""

import re

from kiosk.circulation.ports.alerts import Alerts
from kiosk.config.devices import SpeechSettings
from kiosk.devices.paper import plain
from kiosk.devices.sound.playback import Playback

SPEECH_ALERT = "speech"
MAX_SPOKEN_LENGTH = 20_000


def speech_command(settings: SpeechSettings) -> tuple[str, ...]:
    speed = str(settings.words_per_minute)
    return settings.command or ("espeak-ng", "--stdin", "-b", "1", "-s", speed, "-v", "{language}")


class Speaker:
    """Neither call blocks, and each silences what is being said."""

    def __init__(self, settings: SpeechSettings, alerts: Alerts) -> None:
        self._command = speech_command(settings)
        self._alerts = alerts
        self._playback = Playback(self._report)

    def say(self, text: str, language: str) -> None:
        code = match[0] if (match := re.match("[a-z]{2,3}", language)) else "en"
        # espeak-ng takes Ctrl-A as a command and [[...]] as phonemes, whatever its options.
        words = re.sub(r"[\[\]]", " ", plain(text[:MAX_SPOKEN_LENGTH]))
        arguments = [argument.replace("{language}", code) for argument in self._command]
        self._playback.play(arguments, f"{words}\n".encode())

    def stop(self) -> None:
        self._playback.stop()

    def _report(self, fault: str | None) -> None:
        if fault:
            self._alerts.post(SPEECH_ALERT, f"The station cannot speak: {fault}.")
        else:
            self._alerts.clear(SPEECH_ALERT)
