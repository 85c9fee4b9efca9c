"""A Sailwave series as an event file of ours."""
