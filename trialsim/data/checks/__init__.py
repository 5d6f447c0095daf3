"""What the reader does not use, judged harmless or refused."""
