"""Each program's files into a drawing."""
