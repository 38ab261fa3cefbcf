"""Verification checks, put into words."""
