"""Floor tables: from cells as offices lay them out to γz in each direction."""
