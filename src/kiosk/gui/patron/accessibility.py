"""A patron's language and access settings, and the station's voice."""

from PySide6.QtCore import QCoreApplication, QObject, Qt, QTimer, Signal, Slot

from kiosk.devices.sound.sounds import Sound
from kiosk.devices.sound.volume import LOUDEST, QUIETEST
from kiosk.gui.common.binding import constant, provide, qml_type, state
from kiosk.gui.common.localization import NATIVE_NAMES
from kiosk.gui.common.services import Services

_SETTINGS = ("text_percent", "high_contrast", "reach", "speech", "volume")


@qml_type
class Accessibility(QObject):
    changed = Signal()
    language_changed = Signal()
    # From any thread.
    _sound_changed = Signal()

    languages = constant(list)
    language = state("", changed)
    right_to_left = state(False, changed)
    text_percent = state(100, changed)
    high_contrast = state(False, changed)
    reach = state(False, changed)
    speech = state(False, changed)
    can_speak = state(False, changed)
    volume = state(0, changed)
    loudest = constant(int)
    has_volume = state(False, changed)
    # The open dialog: "language", "access", "help" or none.
    dialog = state("", changed)

    def __init__(self, services: Services) -> None:
        super().__init__()
        self._services = services
        self._unsaid: list[str] = []
        self._new_screen = ""
        # What one event has to say is spoken as one, or each part would cut off the one before.
        self._speak_soon = QTimer(self, singleShot=True, interval=0)
        self._speak_soon.timeout.connect(self._speak)
        offered = dict.fromkeys(services.config.screen.languages)
        provide(self, languages=[{"code": code, "name": NATIVE_NAMES[code]} for code in offered])
        provide(self, loudest=LOUDEST)
        self.volume = services.config.speech.volume
        # Speech that a fault took away comes back by itself, within the visit.
        self._wants_speech = False
        self._has_speech_volume = False
        self._sound_changed.connect(self._follow_sound, Qt.ConnectionType.QueuedConnection)
        self.locale = services.locale()
        self.choose_language(self.locale.language)
        self._defaults = {name: getattr(self, name) for name in _SETTINGS}

    @property
    def is_default(self) -> bool:
        untouched = all(getattr(self, name) == value for name, value in self._defaults.items())
        is_at_rest = not (self.dialog or self._wants_speech)
        return untouched and is_at_rest and self.locale is self._services.locale()

    def attach_sound(self) -> None:
        """Call it once the station is open."""
        devices = self._services.station.devices
        devices.sounds.on_change = self._sound_changed.emit
        if devices.speaker:
            devices.speaker.on_change = self._sound_changed.emit
        self._follow_sound()

    def reset(self) -> None:
        if self.speech:
            # This cuts off whatever is being read, and tells a listener why it has gone quiet.
            self._unsaid, self._new_screen = [self.locale.tr("You have been signed out.")], ""
            self._speak()
            self._speak_soon.stop()
        self.dialog, self._wants_speech = "", False
        for name, value in self._defaults.items():
            setattr(self, name, value)
        self._pass_on_volume()
        self.choose_language(self._services.locale().language)

    @Slot(str)
    def choose_language(self, code: str) -> None:
        if code == self.language:
            return
        QCoreApplication.removeTranslator(self.locale.translator)
        self.locale = locale = self._services.locale(code)
        QCoreApplication.installTranslator(locale.translator)
        if self._services.is_open:
            currency = self._services.config.station.currency
            self._services.chores.submit(lambda: locale.warm_up(currency))
        self.right_to_left = locale.right_to_left
        self.language = code
        self._follow_sound()
        self.language_changed.emit()

    @Slot(bool)
    def switch_speech(self, on: bool) -> None:
        if on == self.speech or not self.can_speak:
            return
        self._unsaid, self._new_screen = [], ""
        if on:
            self._unsaid.append(
                self.locale.tr(
                    "Speech is on. Plus and minus move, Enter chooses, slash goes back, "
                    "and star repeats."
                )
            )
        self.speech = self._wants_speech = on
        self._speak_soon.start()

    @Slot(int)
    def change_volume(self, steps: int) -> None:
        """The answer comes at the new volume, also at either end."""
        if not self.has_volume:
            return
        self.volume = max(QUIETEST, min(self.volume + steps, LOUDEST))
        self._pass_on_volume()
        if self._has_speech_volume or self.speech:
            words = self.locale.tr("Volume {step} of {steps}", step=self.volume, steps=LOUDEST)
            self._unsaid = [words]
            self._speak_soon.start()
        if not self._has_speech_volume:
            self._services.play(Sound.OK)

    @Slot(str)
    def say(self, text: str) -> None:
        """Interrupts what is being said. Silent unless speech is on."""
        if self.speech and text:
            self._unsaid.append(text)
            self._speak_soon.start()

    @Slot(str)
    def introduce(self, screen: str) -> None:
        """Reads a screen out after the news, unless it only flashes past."""
        if self.speech:
            self._new_screen = screen
            self._speak_soon.start()

    @Slot()
    def _follow_sound(self) -> None:
        if not self._services.is_open:
            return
        devices = self._services.station.devices
        speaker = devices.speaker
        self.can_speak = bool(speaker and speaker.can_speak(self.language))
        self._has_speech_volume = bool(speaker and self.can_speak and speaker.has_volume)
        self.has_volume = self._has_speech_volume or devices.sounds.can_play
        if not self.can_speak:
            self.speech = False
        elif self._wants_speech:
            self.switch_speech(True)

    def _pass_on_volume(self) -> None:
        if self._services.is_open:
            devices = self._services.station.devices
            devices.sounds.volume = self.volume
            if devices.speaker:
                devices.speaker.volume = self.volume

    @Slot()
    def _speak(self) -> None:
        parts = filter(None, dict.fromkeys([*self._unsaid, self._new_screen]))
        text = " ".join(part if part[-1] in ".?!؟" else f"{part}." for part in parts)
        self._unsaid, self._new_screen = [], ""
        if speaker := self._services.station.devices.speaker:
            if text:
                speaker.say(text, self.language)
            else:
                speaker.stop()
