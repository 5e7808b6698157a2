"""`gammaz new`: write a template workbook."""

import argparse
from pathlib import Path
from typing import Any

from gammaz.errors import Message
from gammaz.i18n.language import refusing_in, say

NAMES = ("building", "frame", "hand-check", "pre-design", "self-check")


def add_parser(subparsers: Any) -> None:
    job = "write a template workbook; it never overwrites a file"
    parser = subparsers.add_parser("new", help=job, description=job)
    parser.add_argument("template", choices=NAMES)
    parser.add_argument(
        "path",
        nargs="?",
        type=Path,
        default=Path(),
        metavar="PATH",
        help="an .xlsx file or a folder (default: here)",
    )
    parser.add_argument("--language", choices=["en", "pt"], default="en", help="default: en")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from gammaz.books.templates.catalogue import TEMPLATES, file_name
    from gammaz.books.xlsx.saving import save_new  # the other commands start without these

    path, language = arguments.path, arguments.language
    if path.is_dir():
        path /= file_name(arguments.template, language)
    elif not path.suffix:
        path = path.with_suffix(".xlsx")
    with refusing_in(language):
        save_new(path, TEMPLATES[arguments.template](language))
    print(say(Message("Wrote {path}.", path=path), language))
    return 0
