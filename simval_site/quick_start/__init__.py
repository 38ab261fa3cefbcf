"""From two files to a comparison and the experts' links, in a few pages."""
