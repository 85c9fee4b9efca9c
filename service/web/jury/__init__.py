"""The protest committee's pages."""
