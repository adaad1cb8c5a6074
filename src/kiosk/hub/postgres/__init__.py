"""The hub in PostgreSQL. It needs the extra `hub`, and nothing else imports psycopg."""
