import array
import wave
from pathlib import Path

from kiosk.config.devices import SpeechSettings
from kiosk.devices.sound.sounds import Sound, Sounds
from tests.support.waiting import wait_until


def test_the_sounds_are_short_distinct_and_free_of_clicks(script, tmp_path):
    heard = tmp_path / "heard"
    heard.touch()
    player = script(f"print(sys.argv[1], file=open({str(heard)!r}, 'a'))")
    sounds, lengths = Sounds(SpeechSettings(sound_command=player)), set()
    for sound in Sound:
        sounds.play(sound)
        wait_until(lambda sound=sound: f"{sound}.wav\n" in heard.read_text())
        path = heard.read_text().splitlines()[-1]
        with wave.open(path) as file:
            samples = array.array("h", file.readframes(file.getnframes()))
            assert len(samples) < file.getframerate()
        assert samples[0] == samples[-1] == 0
        assert 5_000 < max(samples) < 20_000
        lengths.add(len(samples))
    assert len(lengths) == 3
    sounds.close()
    assert not Path(path).exists()


def test_the_first_player_found_is_used(monkeypatch):
    monkeypatch.setattr("sys.platform", "linux")
    monkeypatch.setattr("shutil.which", lambda name: name in ("paplay", "aplay"))
    assert Sounds(SpeechSettings()).player() == ("paplay",)
    monkeypatch.setattr("shutil.which", lambda name: None)
    assert Sounds(SpeechSettings()).player() == ()
