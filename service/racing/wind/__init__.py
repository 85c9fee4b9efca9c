"""Taking a constructed course's wind from an instrument log."""
