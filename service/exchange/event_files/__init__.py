"""A whole event as one file: ours, to move it between servers, or ORC Scorer's."""
