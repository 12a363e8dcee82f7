"""The life of a cooler, and the life tests that prove it."""
