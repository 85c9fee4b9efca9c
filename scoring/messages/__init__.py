"""The wording of every error, warning and note of this package, by subject."""
