"""The demo library: a real NCIP and SIP2 server with its own catalogue."""
