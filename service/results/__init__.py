"""What follows from the facts of races: rescoring, revisions, standings and working."""
