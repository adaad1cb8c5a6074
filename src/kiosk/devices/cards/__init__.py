"""Payment card terminals."""
