"""Holding a bundle's records to what its log says of them, by replaying the log."""
