"""Rule 305 protests: preview, decision and reversal."""
