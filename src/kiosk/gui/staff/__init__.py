"""The staff station: one small view model a page. It is in English only."""
