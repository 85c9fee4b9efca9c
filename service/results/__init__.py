"""Results: derived from the facts of races, kept as numbered revisions, compared and explained."""
