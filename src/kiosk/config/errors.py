"""Kept apart, so that catching it does not load pydantic."""


class ConfigError(Exception):
    """The message names the file, the key and the mend."""
