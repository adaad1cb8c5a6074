"""The config file: one module a group of sections."""
