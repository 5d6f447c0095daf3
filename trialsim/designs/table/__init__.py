"""A protocol's own decision table."""
