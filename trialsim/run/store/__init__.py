"""Where a run keeps its trials until it has finished."""
