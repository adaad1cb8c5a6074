"""SIP 2.00 behind the `Library` port."""
