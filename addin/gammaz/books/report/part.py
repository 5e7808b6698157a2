"""The sheets that a report gives to one model or floor table."""

from gammaz.books.layout import wording
from gammaz.books.layout.page import Page
from gammaz.books.xlsx.book import Book, BookSheet
from gammaz.errors import Message


class Part:
    """`suffix` tells its sheets from those of the other parts."""

    def __init__(self, book: Book, suffix: str, *, analysed: bool) -> None:
        self.book, self._suffix = book, suffix
        self.summary = Page(book, book.say(wording.SUMMARY) + suffix, paged=True)
        self.working = (
            Page(book, book.say(wording.WORKING) + suffix, paged=True) if analysed else self.summary
        )

    def sheet(self, name: Message, mark: str = "") -> BookSheet:
        return self.book.add_sheet(self.book.say(name) + self._suffix + mark)
