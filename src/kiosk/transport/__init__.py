"""Carries bytes within a deadline, and knows whether a failed request could have left."""

import sys

# httpx would also load its own command line, with Click, Rich and Pygments: 7 MB for nothing.
sys.modules.setdefault("httpx._main", None)  # type: ignore[arg-type]
