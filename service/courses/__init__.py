"""Reading a course from a file, and changing the course of a race."""
