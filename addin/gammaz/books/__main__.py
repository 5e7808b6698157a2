"""Writes every published workbook again: `python -m gammaz.books workbooks`."""

import sys
from pathlib import Path

from gammaz.books.templates.catalogue import TEMPLATES, published

if __name__ == "__main__":
    for name, (template, language) in published().items():
        Path(sys.argv[1], name).write_bytes(TEMPLATES[template](language))
