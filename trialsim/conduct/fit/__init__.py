"""The model's fit to a real trial's data."""
