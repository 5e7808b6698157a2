"""The calculation report of `gammaz check --report`."""
