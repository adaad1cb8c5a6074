"""Devices whose packages are installed only on request."""

from importlib.util import find_spec


def missing_extra(extra: str) -> str | None:
    """Says how to install the extra if it is absent. Each is named after the module it brings."""
    if find_spec(extra):
        return None
    return f'A package is missing. Install it with: pip install "ncip-kiosk[{extra}]"'
