"""Reading cells: the kinds of argument, and the arguments that several functions share."""
