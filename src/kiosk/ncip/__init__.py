"""The NCIP client: the `Library` port, spoken as NCIP 1.0 or 2.02."""
