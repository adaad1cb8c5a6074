"""Replay, settling doubt, connection health and the clock."""
