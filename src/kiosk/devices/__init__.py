"""Scanners, printers, mail, the card terminal, the security unit and speech."""
