"""Finds out whether this station and its library systems are fit to use, and says the fixes."""
