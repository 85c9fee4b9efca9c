"""Fits the model that judges the remarks on finish sheets and entry lists."""
