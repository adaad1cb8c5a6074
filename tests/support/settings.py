"""A section of the config, read as it is from a file."""

from kiosk.config.reading import read_section


def settings_of(section, **keys):
    return read_section(section, {key: value for key, value in keys.items() if value is not None})
