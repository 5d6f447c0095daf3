"""A protocol's own conditions for ending a trial."""
