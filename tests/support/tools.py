"""Programs that some tests need, and that not every machine has."""

import os
import shutil
import subprocess

import pytest


def go_without(reason):
    """Skips the test, except in CI, where that is a failure."""
    if os.environ.get("CI"):
        pytest.fail(reason, pytrace=False)
    pytest.skip(reason)


def run_tool(name, *args, **options):
    """Gives all that it printed."""
    if not shutil.which(name):
        go_without(f"{name} is not installed; .ci/run names the packages that the tests need")
    done = subprocess.run(
        [name, *map(str, args)],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        **options,
    )
    assert done.returncode == 0, done.stdout
    return done.stdout
