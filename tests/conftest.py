import gc
import os
import secrets
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=50,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")

pytest_plugins = [
    "tests.support.fixtures",
    "tests.support.postgres",
    "tests.support.sound",
    "tests.support.windows",
]


@pytest.fixture(autouse=True, scope="session")
def no_real_home(tmp_path_factory):
    """For fixtures that outlive a test, and the processes that they start."""
    os.environ["XDG_DATA_HOME"] = str(tmp_path_factory.mktemp("data"))


@pytest.fixture(autouse=True)
def data_home(no_real_home, monkeypatch):
    """One a test, so that none finds another's folders. It is made only if it is used."""
    folder = Path(os.environ["XDG_DATA_HOME"], secrets.token_hex(8))
    monkeypatch.setenv("XDG_DATA_HOME", str(folder))
    monkeypatch.setenv("WIN_PD_OVERRIDE_LOCAL_APPDATA", str(folder))
    return folder


def pytest_collection_finish():
    """What is loaded by now stays, and each full collection would take 0.3 s to walk it."""
    gc.collect()
    gc.freeze()
