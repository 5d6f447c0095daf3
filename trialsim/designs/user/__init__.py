"""A design that a user wrote in Python."""
