"""Write the gallery page, and take the manual's pictures in Calc. It needs poppler's tools."""

import re
import subprocess
import tempfile
from pathlib import Path

from tests.manual.gallery import EXAMPLES, PAGE, gallery
from tests.manual.pages import ROOT
from tests.manual.tutorials import TUTORIALS, Picture, template_of
from tests.support.calc.session import Calc, install_extension

IMAGES = ROOT / "docs" / "images"
DOTS_PER_INCH = 120


def _output(*command):
    return subprocess.run(list(map(str, command)), capture_output=True, check=True, encoding="utf-8").stdout


def take(book, picture, name):
    pdf = book.calc.folder / "printed.pdf"
    book.export(pdf)
    printed = _output("pdftotext", pdf, "-").split("\f")
    number = next(number for number, text in enumerate(printed, 1) if picture.heading in text)
    only = ("-f", number, "-l", number)
    height = float(re.search(r"size: +\S+ x (\S+)", _output("pdfinfo", *only, pdf))[1]) / 72 * DOTS_PER_INCH
    part = ("-y", round(picture.top * height), "-H", round((picture.bottom - picture.top) * height))
    _output("pdftoppm", "-png", "-singlefile", "-r", DOTS_PER_INCH, *only, *part, pdf, IMAGES / name)


def main():
    PAGE.path.write_text(gallery(), encoding="utf-8", newline="\n")
    with tempfile.TemporaryDirectory() as folder:
        install_extension(Path(folder))
        with Calc(Path(folder)) as calc:
            for steps, page in TUTORIALS:
                with calc.open(template_of(page)) as book:
                    for seen in steps(book, page):
                        if isinstance(seen, Picture):
                            take(book, seen, seen.name + "-pt" * page.is_portuguese)
            for example in EXAMPLES:
                with calc.open(ROOT / "workbooks" / f"{example.template}.xlsx") as book:
                    book.paste("Model!A5:M400", example.cells)
                    take(book, Picture(example.name), example.name)


if __name__ == "__main__":
    main()
