"""The commands of `polarscore`."""
