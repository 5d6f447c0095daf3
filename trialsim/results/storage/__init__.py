"""Results on disk: writing, checking and upgrading them."""
