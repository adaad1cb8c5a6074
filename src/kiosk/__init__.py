"""A library self-check station. The `kiosk` command is the public interface; modules are not."""
