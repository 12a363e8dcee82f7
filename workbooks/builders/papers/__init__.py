"""The workbooks of the four papers. Each paper's file describes its tables and figures to a `PaperBook`."""
