"""What a column holds, by its heading and its cells."""
