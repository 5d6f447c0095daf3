"""One dose rule a file, and the rules that they share."""
