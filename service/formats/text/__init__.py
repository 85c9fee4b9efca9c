"""Bytes to text, and text to numbers, dates, times, JSON and XML, within limits."""
