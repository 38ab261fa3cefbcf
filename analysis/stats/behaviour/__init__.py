"""A model against the real system, for data with runs, time and skew."""
