"""From a boat's dimensions to her polar."""
