"""The rectangle of cells that builders pass around."""

from typing import TypeAlias

from teu_xl.hosts.xlsx import addresses

Area: TypeAlias = addresses.Area[str]
"""Its sheet is known by name, so it reads as its absolute reference inside an f-string."""
