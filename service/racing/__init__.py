"""What officials change: events, entries, races, courses, protests and eligibility."""
