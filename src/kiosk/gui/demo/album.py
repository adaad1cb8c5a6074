"""The numbered pictures that a tour saves."""

from pathlib import Path

from kiosk.gui.demo.robot import Robot


class Album:
    def __init__(self, folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self._folder = folder
        self.saved: list[Path] = []

    def save(self, robot: Robot, name: str) -> None:
        path = self._folder / f"{len(self.saved) + 1:02}-{name}.png"
        if not robot.picture().save(str(path)):
            raise OSError(f"{path} could not be written")
        self.saved.append(path)
