"""Other people's schemas, replies and samples, read in place from beside the checkout."""

import os
from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[3] / "shared"


def shared_path(relative):
    """Skips the test when the file is absent, except in CI, where that is a failure."""
    path = SHARED / relative
    if not path.exists():
        message = f"../shared/{relative} is missing; it is not ours to ship"
        if os.environ.get("CI"):
            pytest.fail(message, pytrace=False)
        pytest.skip(message, allow_module_level=True)
    return path
