"""Finds the folders that sit at the top of a checkout and inside the package in a wheel."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
_ROOT = _PACKAGE if (_PACKAGE / "ui").is_dir() else _PACKAGE.parent.parent

UI_DIR = _ROOT / "ui"
SCHEMAS_DIR = _ROOT / "schemas"
