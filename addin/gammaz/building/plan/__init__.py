"""One floor in plan: what it holds, and where its members meet."""
