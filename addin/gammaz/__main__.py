"""`python -m gammaz` is the gammaz command."""

from gammaz.cli import main

raise SystemExit(main())
