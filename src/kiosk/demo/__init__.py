"""The demo library: a real NCIP responder with its own catalogue."""
