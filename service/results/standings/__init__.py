"""Series standings, derived from the races' results."""
