"""Published curves of γz against α, which are no standard."""
