"""Reads the library's item list, an item at a time."""
