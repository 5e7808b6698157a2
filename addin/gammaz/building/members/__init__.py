"""Rules for one member: its section, its end joints, and how a wall is modelled."""
