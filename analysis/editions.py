"""Editions of the statistical methods.

A stored check must recompute to the result that it had, so it records the edition that made it, and a
corrected method keeps its earlier behaviour for earlier editions. Everything new uses `EDITION`.
"""

FIRST_EDITION = 1
# 2: zeros are not certainty, a repeated observation counts once, caps and shifts are fitted, and a
# response that bends is read from its ends.
EDITION = 2
