"""The sheets that a report gives to one model or floor table."""

from collections.abc import Callable, Sequence

from gammaz.books.layout.page import Page
from gammaz.books.xlsx.book import Book
from gammaz.errors import Message
from gammaz.results import ForceUnit


class Part:
    """`suffix` tells its sheets from those of the other parts. `respell` is given each text on them."""

    def __init__(self, book: Book, suffix: str, respell: Callable[[str], str], unit: ForceUnit) -> None:
        self.book, self._suffix, self._respell, self._unit = book, suffix, respell, unit

    def page(self, name: Message, widths: Sequence[int] = (), mark: str = "") -> Page:
        """A new sheet, after the others."""
        name_in_book = self.book.say(name) + self._suffix + mark
        page = Page(
            self.book, name_in_book, paged=True, widths=widths, respell=self._respell, unit=self._unit
        )
        page.squeeze = 1.1  # rather than leave a few rows on a sheet of their own
        return page
