"""From polars, a course and times to results."""
