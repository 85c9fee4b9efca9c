"""Server-sent events that tell viewers of each new revision."""
