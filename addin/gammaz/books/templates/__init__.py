"""The templates that `gammaz new` writes. `catalogue` lists them."""
