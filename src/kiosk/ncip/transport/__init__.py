"""Carries bytes within a deadline, and knows whether a failed request could have left."""
