"""Checks of input data, put into words."""
