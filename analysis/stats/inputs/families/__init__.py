"""The families of distribution, each able to fit many samples at once."""
