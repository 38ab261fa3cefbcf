"""Verification: whether the program does what its author meant."""
