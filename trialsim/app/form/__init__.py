"""A study as a form that can be edited."""
