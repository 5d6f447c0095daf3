"""Limits on the step from one cohort's dose to the next."""
