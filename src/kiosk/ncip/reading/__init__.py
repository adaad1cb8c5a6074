"""From the bytes of a reply to values. No I/O."""
