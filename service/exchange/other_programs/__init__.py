"""Other scoring programs' events, turned into event files of ours."""
