"""Whole files in and out: exports, event files, entry lists and ORC's services."""
