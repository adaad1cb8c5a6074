"""One station: its config, store, libraries and devices, wired together."""
