"""The pages that anyone may read: events, results, standings, working and certificates."""
