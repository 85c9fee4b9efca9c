"""The server and the command line: people, files and storage."""
