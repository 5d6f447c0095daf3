"""A document as HTML or as Word."""
