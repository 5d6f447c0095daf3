"""The penalized optimal design."""
