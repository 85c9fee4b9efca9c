"""Certificates from ORC's server, and a stand-in for its polar curve service."""
