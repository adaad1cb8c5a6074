import time


def wait_until(condition, timeout_seconds=20):
    """Polls until the condition gives something true, and returns that."""
    deadline = time.monotonic() + timeout_seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "the condition never held"
        time.sleep(0.01)
    return result
