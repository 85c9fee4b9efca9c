"""The race committee's pages: setting up an event, and recording its races."""
