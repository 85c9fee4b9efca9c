"""Pages for signing in, and for an admin's people and tokens."""
