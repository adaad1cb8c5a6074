"""From values to the bytes of a message. No I/O."""
