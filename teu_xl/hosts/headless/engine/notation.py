"""How cells and calls are written for the engine, whose sheets are named by number."""

from collections import Counter

from teu_xl.hosts.xlsx.addresses import Area

SPARE_SHEET = -1
# A blank cell, for a skipped argument, which the engine would hand over as 0.
SKIPPED = "Sheet0!A1"


class SharedRanges:
    """Large ranges that many lookups search. Each gets a cell of its own, which hands it to Python once."""

    def __init__(self) -> None:
        self.rows: dict[Area, int] = {}
        self._uses: Counter[Area] = Counter()

    def address(self, area: Area) -> str:
        self._uses[area] += 1
        if area.size < 50 or self._uses[area] < 3:
            return engine_address(area)
        return f"{engine_sheet(SPARE_SHEET)}!B{self.rows.setdefault(area, len(self.rows) + 1)}"


def engine_sheet(index: int) -> str:
    return f"Sheet{index - SPARE_SHEET}"


def engine_address(area: Area) -> str:
    return f"{engine_sheet(area.sheet)}!{area.a1}"


def call_text(name: str, *arguments: object) -> str:
    return f"{name}({','.join(map(str, arguments))})"
