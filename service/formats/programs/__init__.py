"""The files of other scoring programs."""
