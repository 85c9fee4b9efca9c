"""What whoever runs the server watches: its health, its log and its metrics."""
