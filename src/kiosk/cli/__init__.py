"""The `kiosk` command, one module a command group."""
