"""Equal randomization."""
