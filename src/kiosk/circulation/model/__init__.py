"""Plain values: entries and their states, records, money, policy."""
