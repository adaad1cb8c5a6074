"""The patron's screens: one small view model each."""
