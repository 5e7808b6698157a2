"""LibreOffice Calc: an extension that hands every call to a worker in this environment."""
