"""A structure, solved once for each stiffness. Every study starts here."""
