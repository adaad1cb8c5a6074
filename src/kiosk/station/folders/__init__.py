"""Keeps a backlog in sight when a change to the config names another data folder."""
