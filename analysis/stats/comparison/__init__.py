"""A model's output against the real system. A difference is always simulated minus real."""
