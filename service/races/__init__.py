"""The facts of a race: its starts, finishes and decisions."""
