"""Scoring and rating that store nothing."""
