"""Whether the cold side, or the outside of a box, gets wet at the maximum ambient."""

from teu_xl.model.equations import ZERO_CELSIUS
from workbooks.builders.layout import Result, Sheet, Table
from workbooks.builders.layout.formulas import first_true
from workbooks.builders.module_selector import inputs
from workbooks.builders.module_selector.blocks import Line, cells, lines, result_or_dash
from workbooks.builders.module_selector.cases import Case
from workbooks.builders.module_selector.words import DASH, cautions, only_if, say, with_unit
from workbooks.builders.parts.temperatures import UNIT, shown

_IS_OPEN, _HAS_BOX = f'cold_side="{inputs.OPEN}"', "COUNT(box_length)=1"
IS_WET = f"AND({_IS_OPEN},COUNT(coldest_face,dew_point)=2,coldest_face<dew_point)"
"""The condition that an unsealed cold side is below the dew point."""


def write(sheet: Sheet, heat: Table, points: Table) -> None:
    """Name `dew_point`, `coldest_face` and `box_outside` in the book's unit, and the status `dew_words`."""

    def temperature(name: str, label: str, kelvin: str) -> Result:
        return result_or_dash(name, label, f'IF(input_problem="",{shown(kelvin)},{DASH})', UNIT, "0.0")

    # Without a part, the cold side is known from the load and the cold-side thermal resistance alone.
    setpoint, load, box = (heat[key].cell(Case.COOLING) for key in ("setpoint", "total", "box"))
    face = f"{setpoint}-MAX(0,{load})*N(r_cold)"
    solved = (
        f"IF(AND({ambient.relative}=highest_ambient,COUNT({cold.relative})=1),{cold.relative},{setpoint})"
        for ambient, cold in zip(cells(points["ambient"])[: len(Case)], cells(points["t_cold"]), strict=False)
    )
    # A box of the outer size with no wall, at a difference of 1 K, gives the conductance of the air around it.
    outer = ",".join(f"box_{side}+2*box_wall" for side in ("length", "width", "height"))
    film = f"TEU_BOX_LOAD({outer},0,299,300,,box_h)"
    sheet.heading("Condensation")
    sheet.results(
        [
            temperature("dew_point", "Dew or frost point", 'TEU_DEW_POINT(highest_ambient,humidity,"frost")'),
            temperature("coldest_face", "Coldest surface", f"MIN({face},{','.join(solved)})"),
            temperature("box_outside", "Outside of the box", f"highest_ambient-{box}/{film}"),
        ]
    )
    lines(sheet, [Line("Status", _status()[1:], "dew_words")])


def _status() -> str:
    freezing = shown(str(ZERO_CELSIUS))
    wet_side = say(
        "The cold side, at {}, is below the {} point of {}, so {}. Use modules with sealed edges, and insulate "
        "or drain what is cold.",
        with_unit("coldest_face"),
        f'IF(dew_point<{freezing},"frost","dew")',
        with_unit("dew_point"),
        f'IF(coldest_face<{freezing},"frost will form","water will condense")',
    )
    wet = {
        IS_WET: wet_side,
        f"AND({_HAS_BOX},box_outside<dew_point)": '"Water will condense on the outside of the box: thicken its wall."',
    }
    dry = f'IF({_IS_OPEN},"OK: the cold side stays above the dew point.","OK: the cold side is sealed.")'
    dry_box = only_if(f"AND({_HAS_BOX},box_outside>=dew_point)", " The outside of the box stays dry.")
    unknown = '"Caution: Condensation is not checked. Give the relative humidity on Details."'
    return first_true(
        {
            'input_problem<>""': "input_problem",
            "COUNT(dew_point)=0": f"IF(OR({_IS_OPEN},{_HAS_BOX}),{unknown},{dry})",
        },
        f"{cautions(wet, dry)}&{dry_box}",
    )
