"""A race as the committee boat runs it: check-in, times without a boat, and closing."""
