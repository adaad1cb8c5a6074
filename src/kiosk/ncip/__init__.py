"""The library port, spoken as NCIP 1.0 or 2.02."""
