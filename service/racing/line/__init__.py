"""A race as the committee boat runs it: check-in, starts, times without a boat, and closing."""
