"""The rules by which the first release read a file, faults and all.

A bundle is verified by reading its files again, so what was stored under these rules must come out as it did
then. Nothing here may change, and nothing new may use it.
"""
