"""The text of errors and cautions."""
