"""Wind, imperfection, load cases and their combinations."""
