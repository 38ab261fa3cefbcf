"""Input data: which distribution describes it, and whether it can be treated as one sample."""
