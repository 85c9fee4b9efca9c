"""The wording of every error, warning and note of `service`, a module for each subject."""
