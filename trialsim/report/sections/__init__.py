"""The parts of the simulation report."""
