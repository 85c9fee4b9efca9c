"""Stored certificates: import and search."""
