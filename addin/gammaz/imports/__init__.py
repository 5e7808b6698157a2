"""Other programs' drawings into a model sheet, with an account of what was changed on the way."""
