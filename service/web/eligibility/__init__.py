"""The eligibility report, and the forms for all that it rests on."""
