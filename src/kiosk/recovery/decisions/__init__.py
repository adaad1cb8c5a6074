"""Pure functions from an entry and its evidence to a verdict. `table` is the way in."""
