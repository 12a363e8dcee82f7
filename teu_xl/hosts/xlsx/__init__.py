"""Reading an .xlsx file, and writing it back with as few changes as possible."""
