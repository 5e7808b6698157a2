"""The sheets that a report gives to one model or floor table."""

from gammaz.books.layout import wording
from gammaz.books.layout.page import Page
from gammaz.books.xlsx.book import Book, BookSheet
from gammaz.errors import Message


class Part:
    """`suffix` tells its sheets from those of the other parts."""

    def __init__(self, book: Book, suffix: str, *, analysed: bool, is_model: bool) -> None:
        self.book, self._suffix = book, suffix
        self.summary = self._page(wording.SUMMARY)
        self.working = self._page(wording.WORKING) if analysed else self.summary
        self.appendix = self._page(Message("Appendix")) if is_model else self.working

    def _page(self, name: Message) -> Page:
        return Page(self.book, self.book.say(name) + self._suffix, paged=True)

    def sheet(self, name: Message, mark: str = "") -> BookSheet:
        return self.book.add_sheet(self.book.say(name) + self._suffix + mark)
