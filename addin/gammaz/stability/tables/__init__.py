"""γz and drift from one row per floor. These need no model."""
