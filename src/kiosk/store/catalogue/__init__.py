"""The catalogue: two SQLite files beside the journal, either of which a station can do without."""
