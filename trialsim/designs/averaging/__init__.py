"""A posterior over many shapes of curve, which more than one design can use."""
