"""Security strips and tags."""
