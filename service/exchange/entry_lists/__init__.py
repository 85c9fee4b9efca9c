"""Entering a list of boats, each with her certificate."""
