"""The pages. They call the same logic as the API."""
