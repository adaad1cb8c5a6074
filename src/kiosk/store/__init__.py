"""Everything the station keeps, in one SQLite file."""
