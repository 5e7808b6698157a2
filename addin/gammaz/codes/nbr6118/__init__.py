"""NBR 6118: concrete structures."""
