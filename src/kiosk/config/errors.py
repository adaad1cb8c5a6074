"""Kept apart, so that catching it does not load the settings."""


class ConfigError(Exception):
    """The message names the file, the key and the fix."""
