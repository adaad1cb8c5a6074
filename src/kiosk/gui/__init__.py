"""Qt adapters: one small view model a screen."""
