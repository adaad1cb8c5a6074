"""What the kiosk and the desk agree on about a call for help."""

from datetime import timedelta

# After this the kiosk sends its patron to the desk, and the desk stops showing the call.
LONGEST_CALL = timedelta(minutes=5)
