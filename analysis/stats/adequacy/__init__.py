"""A model's output against a reference, over a range of conditions."""
