"""Certificates imported from a file or fetched from ORC's server."""
