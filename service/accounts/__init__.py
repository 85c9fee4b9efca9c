"""Officials who sign in to the pages."""
