"""One answer each: γz, α, drift, buckling, periods, forces and shares."""
