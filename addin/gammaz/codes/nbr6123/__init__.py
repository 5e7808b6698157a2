"""NBR 6123: wind on buildings."""
