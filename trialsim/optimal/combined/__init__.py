"""Designs for several criteria at once, for whole patients, and the choice of the doses."""
