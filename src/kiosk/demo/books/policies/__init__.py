"""The circulation rules of real systems, which are the same over NCIP and SIP2."""
