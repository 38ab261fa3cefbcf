"""A small reader for each tool's own export, chosen by how the file begins."""
