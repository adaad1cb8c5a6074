"""The demo library over NCIP."""
