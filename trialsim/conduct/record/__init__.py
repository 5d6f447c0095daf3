"""A trial's record: each data cut with its advice, the decisions, and the amendments."""
