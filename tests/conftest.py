import gc
import os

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

pytest_plugins = ["tests.support.fixtures"]


def pytest_collection_finish():
    """What is loaded by now stays, and each full collection would take 0.3 s to walk it."""
    gc.collect()
    gc.freeze()
