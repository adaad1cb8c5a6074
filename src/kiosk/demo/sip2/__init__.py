"""The demo library's SIP2 server."""
