"""Requests, answers and stored documents, a file for each subject."""
