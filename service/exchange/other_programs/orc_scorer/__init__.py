"""An ORC Scorer event as an event file of ours."""
