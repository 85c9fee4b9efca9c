"""What the API and the pages share: guards, transactions, limits, problems and metrics."""
