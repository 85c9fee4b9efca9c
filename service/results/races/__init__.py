"""One race's results: its inputs, its tables, its revisions and its working."""
