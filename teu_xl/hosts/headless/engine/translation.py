"""Rewriting a formula, as Excel means it, into one that the engine computes rightly.

Names, tables and shared formulas become plain ranges. What the engine lacks or gets wrong becomes a call of
a `PY.` function (see callbacks.py), whose first argument is the formula's number.
"""

from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from formualizer import ASTNode, ParserError, TokenizerError, parse

from teu_xl.cells import CellError
from teu_xl.hosts.headless.engine.notation import SKIPPED, SharedRanges, call_text, engine_address
from teu_xl.hosts.headless.engine.overrides import OVERRIDES
from teu_xl.hosts.headless.engine.signatures import (
    DATED,
    MAY_OVERFLOW,
    SIGNATURES,
    WHEN_SKIPPED,
    WHOLE,
    Gives,
)
from teu_xl.hosts.xlsx.addresses import LAST_COLUMN, LAST_ROW, Area
from teu_xl.hosts.xlsx.book import Book, Formula, Kind
from teu_xl.hosts.xlsx.function_names import KEPT, is_teu_function, plain_name
from teu_xl.hosts.xlsx.references import resolve, resolve_area
from teu_xl.hosts.xlsx.values import Failure, Unsupported, check_size, literal

# This is far above what Excel's 8,192 characters give. Names that use names can double the count at each step.
_MAX_NODES = 50_000


class Slot(Enum):
    """What a part of a formula is asked for. Outside ARRAY, Excel's implicit intersection applies."""

    FIRST = auto()
    """One value: a range gives the cell in line with the formula, and an array its first element."""
    VALUE = auto()
    """As FIRST, but an array stays whole."""
    RANGE = auto()
    """A range stays whole, but operators within ask for a VALUE."""
    ARRAY = auto()


class Part(NamedTuple):
    text: str
    many: bool = False
    """Whether it may hold more than one value."""
    area: Area | None = None
    in_cells: bool = False
    """Whether it may be a reference, including a computed one such as INDEX returns."""


@dataclass(slots=True)
class Translation:
    text: str = ""
    reads: list[Area] = field(default_factory=list)
    teu_calls: list[str] = field(default_factory=list)
    """The text of each TEU call, including those within names."""
    narrows: bool = False
    """Whether it takes from a range only the cell in line with the formula."""
    errors: list[CellError] = field(default_factory=list)
    """Errors with a known cause that arose within the formula."""
    obstacle: str = ""
    """Why it cannot be computed here, if so."""

    def add(self, other: "Translation") -> None:
        self.reads += other.reads
        self.errors += other.errors
        self.obstacle = self.obstacle or other.obstacle


def translate(book: Book, formula: Formula, number: int, shared: SharedRanges) -> Translation:
    translator = _Translator(book, formula, number, shared)
    result = translator.result
    try:
        if formula.kind is Kind.DATA_TABLE:
            raise Unsupported("it is a what-if data table")
        slot = Slot.FIRST if formula.kind is Kind.PLAIN else Slot.ARRAY
        result.text = translator.whole(_parse(formula.text), slot).text
    except Unsupported as obstacle:
        result.obstacle = str(obstacle)
    except RecursionError:
        result.obstacle = "it is nested too deeply, or uses a name that is defined by itself"
    return result


def _parse(text: str) -> ASTNode:
    try:
        return parse("=" + text)
    except (ParserError, TokenizerError, UnicodeError) as error:
        raise Unsupported(f"it cannot be read as a formula ({_likely_fault(text)})") from error


def _likely_fault(text: str) -> str:
    if set(text) & set("“”„«»"):
        return 'text needs straight quotes, as in "27 °C"'
    if text.count("(") != text.count(")"):
        return "its brackets do not pair up"
    if ";" in text:
        return "put commas between arguments, not semicolons"
    return 'text such as "27 °C" needs double quotes'


def _slot_for(kind: str, slot: Slot) -> Slot:
    if kind == "a" or slot is Slot.ARRAY:
        return Slot.ARRAY
    if kind in "rl":
        return Slot.RANGE
    return Slot.VALUE if kind != "p" and slot is Slot.RANGE else slot


class _Translator:
    def __init__(self, book: Book, formula: Formula, number: int, shared: SharedRanges) -> None:
        self.book, self.formula, self.number, self.shared = book, formula, number, shared
        self.place = formula.area.corner
        self.shift = formula.shift
        self.variables: dict[str, Part | Area] = {}
        self.nodes = 0
        self.result = Translation()

    def whole(self, node: ASTNode, slot: Slot) -> Part:
        if node.node_type() == "BinaryOp" and (operator := node.get_operator()) in ("+", "-"):
            left, right = (self.part(operand, slot) for operand in node.children())
            return Part(self._in_python(f"last {operator}", left.text, right.text), left.many or right.many)
        return self.part(node, slot)

    def part(self, node: ASTNode, slot: Slot) -> Part:
        self.nodes += 1
        if self.nodes > _MAX_NODES:
            raise Unsupported("its defined names make it too long")
        try:
            match node.node_type():
                case "Reference":
                    return self._reference(node.get_reference_string() or "", slot)
                case "Literal":
                    return self._literal(node)
                case "Omitted":
                    return Part("")
                case "Array":
                    return self._array(node.to_formula().removeprefix("="), slot)
                case "UnaryOp":
                    return self._unary(node.get_operator() or "", node.children()[0], slot)
                case "BinaryOp":
                    return self._binary(node.get_operator() or "", node.children(), slot)
                case "Function":
                    name = plain_name(node.get_function_name() or "")
                    return (
                        self._teu_call(name, node, slot)
                        if is_teu_function(name)
                        else self._function(name, node.children(), slot)
                    )
        except Failure as failure:
            self.result.errors.append(failure.error)
            return Part(failure.error.code)
        raise Unsupported("it calls a LAMBDA")

    def _literal(self, node: ASTNode) -> Part:
        if node.get_literal_value() == float("inf"):
            raise Failure("#NUM!")
        text = node.to_formula().removeprefix("=")
        return Part(self._in_python("NA") if text == "#N/A" else text)

    def _array(self, text: str, slot: Slot) -> Part:
        if slot is Slot.FIRST:
            return Part(call_text("PY.FIRST", self.number, text))
        return Part(text, many=True)

    def _reference(self, text: str, slot: Slot) -> Part:
        found = self.variables.get(_variable(text)) or resolve(self.book, text, self.place, self.shift)
        if isinstance(found, Area):
            return self._range(found, slot)
        if isinstance(found, Part):
            return self._array(found.text, slot) if found.many else found
        return self._defined_name(found, slot)

    def _defined_name(self, definition: str, slot: Slot) -> Part:
        node = _parse(definition)
        outer = self.shift, self.variables
        # A name's relative references are stored as seen from A1.
        self.shift, self.variables = (self.place[1] - 1, self.place[2] - 1), {}
        try:
            if node.node_type() == "Reference":
                return self.part(node, slot)
            part = self.part(node, Slot.ARRAY)
        finally:
            self.shift, self.variables = outer
        self.result.narrows |= part.many and slot is Slot.FIRST
        return Part(f"(@{part.text})") if part.many and slot is Slot.FIRST else part

    def _area(self, node: ASTNode) -> Area | None:
        """Return the cells that `node` stands for, if that is known without calculating."""
        if node.node_type() != "Reference":
            return None
        text = node.get_reference_string() or ""
        try:
            found = self.variables.get(_variable(text)) or resolve(self.book, text, self.place, self.shift)
            if isinstance(found, str):
                return resolve_area(self.book, text, self.place)
        except (Failure, Unsupported):
            return None
        return found if isinstance(found, Area) else None

    def _range(self, area: Area, slot: Slot, trim: bool = True) -> Part:
        many = area.size > 1
        if many and slot in (Slot.FIRST, Slot.VALUE):
            area, many = self._intersection(area), False
        self.result.reads.append(area)
        if many and trim:
            area = self.book.trimmed(area)
            check_size(area.size)
        return Part(engine_address(area), many, area, in_cells=True)

    def _intersection(self, area: Area) -> Area:
        self.result.narrows = True
        _, row, column = self.place
        place = (area.sheet, row if area.height > 1 else area.top, column if area.width > 1 else area.left)
        if not area.holds(place):
            reason = f"The range {area.a1} stands where one value is needed. Enter it as an array formula."
            raise Failure(CellError("#VALUE!", reason))
        return Area.of(place)

    def _unary(self, operator: str, operand: ASTNode, slot: Slot) -> Part:
        if operator == "@":
            return self.part(operand, Slot.FIRST)
        if operator == "#":
            anchor = self._area(operand)
            if operand.node_type() == "Function":
                raise Unsupported("its # follows a computed reference")
            spilling = self.book.formulas.get(anchor.corner) if anchor else None
            if spilling is None:
                raise Failure(CellError("#REF!", "The cell before # holds no formula that spills."))
            return self._range(spilling.area, slot)
        inner = self.part(operand, _slot_for("v", slot))
        inner = inner if operator == "+" else self._as_number(inner)
        return Part(f"({inner.text}%)" if operator == "%" else f"({operator}{inner.text})", inner.many)

    def _binary(self, operator: str, operands: list[ASTNode], slot: Slot) -> Part:
        if operator == ":":
            return self._span(operands, slot)
        if operator.strip() in ("", ","):
            raise Unsupported("it joins or intersects ranges with a comma or a space")
        left, right = (self.part(operand, _slot_for("v", slot)) for operand in operands)
        many = left.many or right.many
        # The engine's own arithmetic is right, but for arrays of unequal size and for powers of zero.
        exact = operator in "+-*/" or (operator == "^" and right.text.isdigit() and right.text != "0")
        if exact and not (left.many and right.many):
            left, right = self._as_number(left), self._as_number(right)
            # The engine allows only so many brackets within brackets, and a sum may have many terms.
            chained = operator in "+-" and operands[0].get_operator() in ("+", "-") and left.text[0] == "("
            return Part(f"({left.text[1:-1] if chained else left.text}{operator}{right.text})", many)
        return Part(self._in_python(operator, left.text, right.text), many)

    def _as_number(self, part: Part) -> Part:
        """Convert text such as "2,5" in Python. The engine gives #VALUE! where Excel may read a number."""
        if part.area and self.book.regional_text and self.book.regional_text.first_in([part.area]):
            return Part(self._in_python("n", part.text), part.many)
        return part

    def _in_python(self, name: str, *arguments: str) -> str:
        return call_text("PY.OVERRIDE", self.number, literal(name), *(text or SKIPPED for text in arguments))

    def _span(self, ends: list[ASTNode], slot: Slot) -> Part:
        """Translate `A1:INDEX(…)` and the like, which may read anything between the ranges named in it."""
        known = len(self.result.reads)
        text = "(" + ":".join(self.part(end, Slot.RANGE).text for end in ends) + ")"
        named = self.result.reads[known:]
        for sheet in {area.sheet for area in named}:
            _, tops, lefts, bottoms, rights = zip(*(a for a in named if a.sheet == sheet), strict=True)
            self.result.reads.append(Area(sheet, min(tops), min(lefts), max(bottoms), max(rights)))
        return self._computed_range(text, slot)

    def _computed_range(self, text: str, slot: Slot) -> Part:
        many = slot not in (Slot.FIRST, Slot.VALUE)
        return Part(text if many else f"(@{text})", many, in_cells=True)

    def _function(self, name: str, arguments: list[ASTNode], slot: Slot) -> Part:
        if name in ("SINGLE", "ANCHORARRAY") and len(arguments) == 1:
            return self._unary("@" if name == "SINGLE" else "#", arguments[0], slot)
        if name == "LET" and len(arguments) >= 3 and len(arguments) % 2:
            return self._let(arguments, slot)
        if name not in SIGNATURES:
            raise Unsupported(f"it uses {name}, which teu does not compute")
        if name in ("ROW", "COLUMN", "ROWS", "COLUMNS"):
            area = self._area(arguments[0]) if arguments else self.formula.area
            if area:
                return self._position(name, area, slot)
            if name in ("ROW", "COLUMN") and slot is Slot.ARRAY:
                cells = self.part(arguments[0], slot).text
                size = (call_text("ROWS", cells), 1) if name == "ROW" else (1, call_text("COLUMNS", cells))
                return Part(call_text("SEQUENCE", *size, call_text(name, cells)), many=True)
        if name in ("INDIRECT", "OFFSET") and arguments:
            return self._indirect_or_offset(name, arguments, slot)
        return self._built_in(name, arguments, slot)

    def _teu_call(self, name: str, node: ASTNode, slot: Slot) -> Part:
        site = len(self.result.teu_calls)
        self.result.teu_calls.append(node.to_formula())
        has_record = (node.get_function_name() or "").upper().startswith(KEPT)
        texts = [self._teu_argument(each, _slot_for("r", slot)) for each in node.children()[has_record:]]
        return self._array(call_text("PY.TEU", self.number, site, literal(name), *texts), slot)

    def _teu_argument(self, node: ASTNode, slot: Slot) -> str:
        area = self._area(node)
        if area is None:
            return self.part(node, slot).text or SKIPPED
        if area.bottom == LAST_ROW:
            area = area._replace(bottom=self.book.used(area).bottom)
        if area.right == LAST_COLUMN:
            area = area._replace(right=self.book.used(area).right)
        return self._range(area, slot).text

    def _let(self, arguments: list[ASTNode], slot: Slot) -> Part:
        outer, self.variables = self.variables, dict(self.variables)
        bindings: list[str] = []
        for name, value in zip(arguments[:-1:2], arguments[1::2], strict=True):
            bound: Part | Area | None = self._area(value)
            if bound is None:
                part = self.part(value, Slot.ARRAY)
                bound = part._replace(text=f"variable_{self.nodes}_{len(bindings)}", area=None)
                bindings += [bound.text, part.text]
            self.variables[_variable(name.get_reference_string() or "")] = bound
        body = self.part(arguments[-1], slot)
        self.variables = outer
        return body._replace(text=call_text("LET", *bindings, body.text), area=None) if bindings else body

    def _position(self, name: str, area: Area, slot: Slot) -> Part:
        """Calculate ROW and its like here, since `ROWS(A$1:A5)` in A5 reads no cell and is not circular."""
        if name in ("ROWS", "COLUMNS"):
            return Part(str(area.height if name == "ROWS" else area.width))
        start, height, width = (area.top, area.height, 1) if name == "ROW" else (area.left, 1, area.width)
        if slot is not Slot.ARRAY or height * width == 1:
            return Part(str(start))
        if name == "ROW":
            height = self.book.trimmed(area).height
        return Part(call_text("SEQUENCE", height, width, start), many=True)

    def _indirect_or_offset(self, name: str, arguments: list[ASTNode], slot: Slot) -> Part:
        """Translate a call whose cells are known only while calculating."""
        base = self._area(arguments[0]) if name == "OFFSET" else None
        if name == "OFFSET" and base is None:
            raise Unsupported("its OFFSET starts from a computed reference")
        parts = [self.part(node, _slot_for("v", slot)) for node in arguments[1 if base else 0 :]]
        texts = [part.text or SKIPPED for part in parts]
        address = call_text(f"PY.{name}", self.number, *(base or ()), *texts)
        return self._computed_range(call_text("INDIRECT", address), slot)

    def _built_in(self, name: str, arguments: list[ASTNode], slot: Slot) -> Part:
        signature = SIGNATURES[name]
        kinds = [signature.kind(position) for position in range(len(arguments))]
        parts = [self._argument(name, position, node, slot) for position, node in enumerate(arguments)]
        single = [part for part, kind in zip(parts, kinds, strict=True) if kind not in WHOLE]
        lifted = any(part.many for part, kind in zip(parts, kinds, strict=True) if kind not in WHOLE + "p")
        indexes_cells = name == "INDEX" and bool(parts) and parts[0].in_cells
        if name in OVERRIDES and not indexes_cells:
            text = self._override(name, parts, kinds)
            if name.startswith("COUNTIF") and arguments and (left_out := self._trimmed_cells(arguments[0])):
                # What was trimmed off is blank, which a criterion such as "<>x" counts.
                blanks = [SKIPPED if kind in WHOLE else p.text for p, kind in zip(parts, kinds, strict=True)]
                text = f"({text}+{left_out}*{self._in_python(name, *blanks)})"
        elif lifted:
            text = self._each(name, parts, kinds)
        else:
            text = call_text(name, *(part.text for part in parts))
            if name == "INDEX" and parts and parts[0].area:
                return self._computed_range(text, slot)
            if name in MAY_OVERFLOW:
                text = f"({text}*1)"
        if signature.gives is Gives.ARRAY:
            return self._array(text, slot)._replace(in_cells=indexes_cells)
        passes_cells = any(part.in_cells for part, kind in zip(parts, kinds, strict=True) if kind == "p")
        return Part(text, any(part.many for part in single), in_cells=passes_cells)

    def _trimmed_cells(self, node: ASTNode) -> int:
        area = self._area(node)
        return area.size - self.book.trimmed(area).size if area and area.size > 1 else 0

    def _argument(self, name: str, position: int, node: ASTNode, slot: Slot) -> Part:
        kind = SIGNATURES[name].kind(position)
        area = self._area(node) if kind in WHOLE else None
        if area and name in ("INDEX", "COUNTBLANK"):
            return self._range(area, Slot.RANGE, trim=False)
        if name == "SUBTOTAL" and position and self._may_hold_hidden_rows(area):
            raise Unsupported("its SUBTOTAL may cover hidden rows")
        part = self.part(node, _slot_for(kind, slot))
        if not part.text:
            return Part(WHEN_SKIPPED.get((name, position), ""))
        if kind == "x":
            return self._as_number(part)
        if kind in "tnis":
            return Part(self._in_python(kind, part.text), part.many)
        if kind == "l" and not (part.many or part.in_cells or _is_number(node)):
            return Part(self._in_python("n", part.text))
        if name in ("AND", "OR", "XOR") and isinstance(word := node.get_literal_value(), str):
            return Part(word if word.upper() in ("TRUE", "FALSE") else SKIPPED)
        if name == "COUNT" and not part.area:
            return Part(call_text("IFERROR", part.text, '""'))  # The engine's COUNT passes a lone error on.
        return part

    def _may_hold_hidden_rows(self, area: Area | None) -> bool:
        if area is None:
            return any(sheet.hidden_rows for sheet in self.book.sheets)
        return any(area.top <= row <= area.bottom for row in self.book.sheets[area.sheet].hidden_rows)

    def _override(self, name: str, parts: list[Part], kinds: list[str]) -> str:
        texts = [
            self.shared.address(part.area) if part.area and kind in WHOLE else part.text
            for part, kind in zip(parts, kinds, strict=True)
        ]
        if name in DATED:
            texts.insert(0, literal(self.book.dates_from_1904))
        return self._in_python(name, *texts)

    def _each(self, name: str, parts: list[Part], kinds: list[str]) -> str:
        letters = "".join(
            "-" if not part.text else "r" if kind in WHOLE else "p" if kind == "p" else "v"
            for part, kind in zip(parts, kinds, strict=True)
        )
        texts = [self._range(part.area, Slot.ARRAY).text if part.area else part.text for part in parts]
        return call_text("PY.EACH", self.number, literal(name), literal(letters), *texts)


def _is_number(node: ASTNode) -> bool:
    return node.get_operator() in ("+", "-", "*", "/", "^") or type(node.get_literal_value()) in (int, float)


def _variable(name: str) -> str:
    return name.lower().removeprefix("_xlpm.")
