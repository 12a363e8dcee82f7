"""The four papers' workbooks. Each paper's module is data for `paper_book.PaperBook`."""
