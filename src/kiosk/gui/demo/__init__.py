"""`kiosk demo`: its side panel, and the tour."""
