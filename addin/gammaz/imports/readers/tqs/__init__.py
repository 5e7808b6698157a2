"""A TQS job's folder: its LDF plans, their listings and the concrete of each storey."""
