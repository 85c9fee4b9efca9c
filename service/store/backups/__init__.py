"""Saving and restoring everything. A backup is one SQLite file, whatever it was made from."""
