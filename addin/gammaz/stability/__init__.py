"""The studies: floor tables, γz, α, drift, trust, sweep and advice."""
