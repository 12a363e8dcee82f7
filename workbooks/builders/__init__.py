"""The code that builds the workbooks beside it. It is not part of the installed package."""
