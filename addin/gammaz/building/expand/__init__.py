"""From a typed building or frame to the structure that is analysed."""
