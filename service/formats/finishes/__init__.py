"""Finish sheets: which boat each row means, and her time or code."""
