"""The demo library's patrons, items, loans and rules, in no protocol's terms."""
