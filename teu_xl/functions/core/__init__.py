"""The code that turns a declaration into a spreadsheet function."""
