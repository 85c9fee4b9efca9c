"""Who may race, and who may go afloat: a report that warns and never blocks scoring."""
