"""Calculating every formula of a `Book`, and finding out what went wrong where."""

from dataclasses import dataclass, field
from typing import NamedTuple

from teu_xl.cells import Cell, CellError
from teu_xl.hosts.headless.engine.adapter import CIRCULAR, NOT_IMPLEMENTED, Engine
from teu_xl.hosts.headless.engine.callbacks import Callbacks
from teu_xl.hosts.headless.engine.dependencies import dependants
from teu_xl.hosts.headless.engine.notation import SKIPPED, SPARE_SHEET, SharedRanges, engine_address
from teu_xl.hosts.headless.engine.teu_calls import Call, Calls
from teu_xl.hosts.headless.engine.translation import translate
from teu_xl.hosts.xlsx.addresses import LAST_COLUMN, LAST_ROW, Area, Place, Places
from teu_xl.hosts.xlsx.book import Book, Formula, Kind
from teu_xl.hosts.xlsx.progress import Progress, silent, tracked
from teu_xl.hosts.xlsx.values import DELIBERATE_NA

# A dynamic array's size may depend on another's. Each pass settles at least one link of such a chain.
_MAX_PASSES = 10
_LOOP_CELLS_NAMED = 8
_USUAL_CAUSES = {
    "#DIV/0!": "The formula divides by zero or by a blank cell.",
    "#N/A": "A value is not available: a lookup found nothing, or the formula gives NA().",
    "#NAME?": "The formula uses a name that is not defined.",
    "#NULL!": "The formula intersects ranges that do not meet.",
    "#NUM!": "A number is outside what the formula's functions take or give.",
    "#REF!": "The formula refers to cells that do not exist.",
    "#VALUE!": "An argument is of the wrong kind or size, such as text where a number is needed.",
    "#CALC!": "The formula gives an empty array.",
}


@dataclass
class Outcome:
    """The results of a calculation. Each formula is identified by its top left cell."""

    values: dict[Place, Cell] = field(default_factory=dict)
    """Every cell that was recalculated. An error carries its reason, and a cell that an array left is None."""
    kept: dict[Place, str] = field(default_factory=dict)
    """Formulas that were not recalculated, with the words that complete "because …"."""
    teu_formulas: set[Place] = field(default_factory=set)
    """Formulas that call a TEU function, in their own text or through a name."""
    calls: dict[Place, dict[str, Call]] = field(default_factory=dict)
    """The TEU calls that each formula made, by their text."""
    narrowed: set[Place] = field(default_factory=set)
    """Formulas that take one cell of a range where an array formula would take all."""
    reads: dict[Place, list[Area]] = field(default_factory=dict)
    deliberate_na: set[Place] = field(default_factory=set)
    """Formulas that evaluated an NA() or #N/A written in their own text."""
    resized: set[Place] = field(default_factory=set)
    cut: dict[Place, tuple[int, int]] = field(default_factory=dict)
    """TEU formulas with more results than cells, and the rows and columns that they need."""


class _Pass(NamedTuple):
    values: dict[Place, Cell]
    callbacks: Callbacks


def calculate(book: Book, progress: Progress = silent) -> Outcome:
    """Calculate `book`, and bring its values and the sizes of its dynamic arrays up to date."""
    return _Calculation(book, progress).run()


class _Calculation:
    def __init__(self, book: Book, progress: Progress) -> None:
        self.book, self.progress = book, progress
        self.formulas = list(book.formulas.values())
        self.stored_areas = [formula.area for formula in self.formulas]
        filled = {place for area in self.stored_areas for place in area.places()}
        self.constants = {place: value for place, value in book.values.items() if place not in filled}
        self.blocked: set[int] = set()

    def run(self) -> Outcome:
        self._translate()
        self.calls = Calls(
            sum(bool(translation.teu_calls) for translation in self.translations),
            len(self.translations),
            self.progress,
        )
        for _ in range(_MAX_PASSES):
            values, callbacks = self._evaluate()
            kept = self._kept(values)
            unsettled = self._resize(callbacks.sizes, kept)
            if not unsettled:
                break
            self._translate()
        else:
            for number in unsettled:
                self.translations[number].obstacle = "the size of its result does not settle"
            kept = self._kept(values)
        return self._outcome(values, callbacks, kept)

    def _translate(self) -> None:
        formulas = tracked(self.formulas, "Reading formulas", self.progress)
        self.shared = SharedRanges()
        self.translations = [
            translate(self.book, formula, n, self.shared) for n, formula in enumerate(formulas)
        ]

    def _evaluate(self) -> _Pass:
        self.progress("Calculating", 0, len(self.formulas))
        engine = Engine(len(self.book.sheets), self.book.dates_from_1904)
        engine.set_values(self.constants)
        callbacks = Callbacks(self.book, self.calls, self.formulas)
        callbacks.register(engine)
        for area, row in self.shared.rows.items():
            engine.set_formula((SPARE_SHEET, row, 2), f"PY.SHARE({row},{engine_address(area)})")
        for number, formula in enumerate(self.formulas):
            if not self.translations[number].obstacle:
                self._enter(engine, number, formula)
        while True:
            callbacks.forget()
            engine.evaluate()
            if callbacks.interruption:
                raise callbacks.interruption
            if not self.calls.make_waiting_calls():
                break
        for number, found in callbacks.findings.items():
            self.translations[number].add(found)
        values = {place: engine.value(place) for f in self.formulas for place in f.area.places()}
        return _Pass(values, callbacks)

    def _enter(self, engine: Engine, number: int, formula: Formula) -> None:
        """Give each cell of an array its own formula, so that the engine never spills and sees all dependencies."""
        text, area = self.translations[number].text, formula.area
        if formula.kind is Kind.PLAIN:
            engine.set_formula(area.corner, text or SKIPPED)
            return
        first = engine_address(Area.of(area.corner))
        for place in area.places():
            if place != area.corner:
                position = f"{place[1] - area.top},{place[2] - area.left}"
                engine.set_formula(place, f"PY.ELEMENT({number},{first},{position})")
        whole = f"PY.ARRAY({number},{text})"
        engine.set_formula(
            area.corner, f"IF(ISERROR({whole}),#SPILL!,#SPILL!)" if number in self.blocked else whole
        )

    def _resize(self, sizes: dict[int, tuple[int, int]], kept: dict[int, str]) -> list[int]:
        """Give each dynamic array the room that its result needs, and return those that changed."""
        dynamic = [n for n, f in enumerate(self.formulas) if f.kind is Kind.DYNAMIC_ARRAY and n not in kept]
        if not dynamic:
            return []
        owners = dict.fromkeys(self.constants, -1)
        owners |= {place: n for n, formula in enumerate(self.formulas) for place in formula.area.places()}
        changed = []
        for number in dynamic:
            formula = self.formulas[number]
            height, width = sizes.get(number, (1, 1))
            area = formula.area._replace(
                bottom=formula.area.top + height - 1, right=formula.area.left + width - 1
            )
            blocked = area.bottom > LAST_ROW or area.right > LAST_COLUMN
            blocked = blocked or any(owners.get(place, number) != number for place in area.places())
            if blocked:
                area = Area.of(area.corner)
            if area != formula.area or blocked != (number in self.blocked):
                changed.append(number)
                formula.area = area
                owners |= dict.fromkeys(area.places(), number)
                self.book.extend(area)
                self.blocked = self.blocked | {number} if blocked else self.blocked - {number}
        return changed

    def _kept(self, values: dict[Place, Cell]) -> dict[int, str]:
        """Return the formulas whose results cannot be trusted, and why."""
        kept = {
            number: translation.obstacle
            for number, translation in enumerate(self.translations)
            if translation.obstacle
        }
        errors = {place: value for place, value in values.items() if isinstance(value, CellError)}
        circular = [place for place, error in errors.items() if error == CIRCULAR]
        unknown = [place for place, error in errors.items() if error == NOT_IMPLEMENTED]
        if not (kept or circular or unknown):
            return kept
        owners = {place: n for n, formula in enumerate(self.formulas) for place in formula.area.places()}
        kept |= self._loops(circular, owners)
        fills = {number: formula.area for number, formula in enumerate(self.formulas)}
        reads = {number: translation.reads for number, translation in enumerate(self.translations)}
        following = dependants(kept, fills, reads)
        if rest := {owners[place] for place in unknown + circular} - kept.keys() - following.keys():
            kept |= dict.fromkeys(sorted(rest), "it uses a form that teu does not compute")
            following = dependants(kept, fills, reads)
        return kept | {
            n: f"it depends on {self.book.address(fills[origin])}" for n, origin in following.items()
        }

    def _loops(self, circular: list[Place], owners: dict[Place, int]) -> dict[int, str]:
        suspects = Places(circular)
        named: dict[int, str] = {}
        visited: set[int] = set()
        for start in circular:
            path: list[int] = []
            place: Place | None = start
            while place is not None and owners[place] not in visited:
                path.append(owners[place])
                visited.add(owners[place])
                place = suspects.first_in(self.translations[owners[place]].reads)
            if place is not None and owners[place] in path:
                loop = path[path.index(owners[place]) :]
                cells = [self.book.address(self.formulas[n].area) for n in loop[:_LOOP_CELLS_NAMED]]
                cells += ["…"] * (len(loop) > _LOOP_CELLS_NAMED) + cells[:1]
                named |= dict.fromkeys(loop, f"it is in a circular reference: {' → '.join(cells)}")
        return named

    def _outcome(self, values: dict[Place, Cell], callbacks: Callbacks, kept: dict[int, str]) -> Outcome:
        outcome = Outcome()
        sources = {**self.constants, **values}
        error_cells = {
            code: Places(
                place
                for place, value in sources.items()
                if isinstance(value, CellError) and value.code == code
            )
            for code in {value.code for value in values.values() if isinstance(value, CellError)}
        }
        for number, formula in enumerate(self.formulas):
            corner, translation = formula.area.corner, self.translations[number]
            outcome.reads[corner] = translation.reads
            if DELIBERATE_NA in translation.errors:
                outcome.deliberate_na.add(corner)
            if translation.narrows:
                outcome.narrowed.add(corner)
            if translation.teu_calls:
                outcome.teu_formulas.add(corner)
            if number in kept:
                formula.area = self.stored_areas[number]
                outcome.kept[corner] = kept[number]
                continue
            if formula.area != self.stored_areas[number]:
                outcome.resized.add(corner)
                for place in self.stored_areas[number].places():
                    outcome.values.setdefault(place, None)
            height, width = callbacks.sizes.get(number, (1, 1))
            is_cut = height > formula.area.height or width > formula.area.width
            if is_cut and translation.teu_calls and number not in self.blocked:
                outcome.cut[corner] = height, width
            for place in formula.area.places():
                value = values[place]
                if isinstance(value, CellError):
                    value = CellError(
                        value.code, self._cause(number, place, value.code, callbacks, error_cells)
                    )
                outcome.values[place] = 0.0 if value is None else value
        for (number, site), call in callbacks.made.items():
            if number not in kept:
                calls = outcome.calls.setdefault(self.formulas[number].area.corner, {})
                calls[self.translations[number].teu_calls[site]] = call
        self.book.values.update(outcome.values)
        return outcome

    def _cause(
        self, number: int, place: Place, code: str, callbacks: Callbacks, error_cells: dict[str, Places]
    ) -> str:
        area, translation = self.formulas[number].area, self.translations[number]
        height, width = callbacks.sizes.get(number, (1, 1))
        row, column = place[1] - area.top, place[2] - area.left
        if number in self.blocked:
            return (
                f"The result needs {height} rows and {width} columns, but cells are in the way. Clear them."
            )
        if 1 < height <= row or 1 < width <= column:
            return (
                f"The array formula covers {area.a1}, but its result has {height} rows and {width} columns."
            )
        teu_errors = callbacks.errors.get(number, {})
        here = teu_errors.get((row, column))
        if here and here.code == code:
            return here.reason
        if source := error_cells[code].first_in(translation.reads):
            return f"It comes from {self.book.address(Area.of(source))}."
        refusal = next(
            (error for error in [here, *teu_errors.values()] if error and error.code == "#NUM!"), None
        )
        usual = _USUAL_CAUSES.get(code, "The formula gives this error.")
        if code == "#N/A" and refusal:
            usual = f"A TEU function within it gives #NUM!: {refusal.reason}"
        known = (
            error.reason
            for error in [*teu_errors.values(), *translation.errors]
            if error.code == code and error != DELIBERATE_NA
        )
        return next(filter(None, known), usual)
