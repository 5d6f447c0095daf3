"""mTPI-2, which is also the Keyboard design."""
