"""The operating characteristics, from single trials to their means."""
