"""What several books have in common: input cells, status lines, and the caveats beside a life."""
