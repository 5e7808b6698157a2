"""Messages in English and Portuguese."""
