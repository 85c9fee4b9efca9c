"""Spreadsheets, CSV and pasted text as rows of cells, and what their headers mean."""
