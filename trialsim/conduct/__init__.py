"""A real trial's data in, the next dose out."""
