"""IFC files, read from their solids. Only this package loads IfcOpenShell."""
