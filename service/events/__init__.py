"""Events, their classes and their entries."""
