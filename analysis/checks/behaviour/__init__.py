"""The comparison check by the present rules. `rules="textbook"` keeps the released ones for stored checks."""
