"""What the patron's screens and the staff station both need."""
