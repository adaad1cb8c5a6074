"""The port through which staff are told of a fault."""

from typing import Protocol


class Alerts(Protocol):
    """Standing notices for staff. One key is one alert, however often it is raised."""

    def post(self, key: str, text: str) -> None: ...

    def clear(self, key: str) -> None: ...

    def is_posted(self, key: str) -> bool: ...
