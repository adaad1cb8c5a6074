"""What a SIP2 field can carry. The config checks its own values by it, and the client the rest."""

MAX_FIELD_LENGTH = 255


def fits_a_field(text: str, encoding: str) -> bool:
    """SIP2 has no escape: a bar would start another field, and a line break another message."""
    try:
        data = text.encode(encoding)
    except UnicodeError:
        return False
    # In some encodings, half of a character can be the byte of a bar.
    return len(text) <= MAX_FIELD_LENGTH and text.isprintable() and b"|" not in data
