"""The workbook file: reading it, and writing it back with few changes."""
