"""Checks as pure functions of settings, data and a seed, so that anyone can recompute them."""
