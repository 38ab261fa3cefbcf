"""One file for each kind of check: its settings, how it is run, and its declaration as `KIND`.

Every page loads these files, so each imports numpy, pandas and scipy only inside `run`. Settings are stored:
add fields with defaults, and never change one.
"""
