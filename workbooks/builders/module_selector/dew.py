"""Whether the cold side, or the outside of a box, gets wet."""

from teu_xl.model.equations import ZERO_CELSIUS
from workbooks.builders.layout import Result, Sheet, Table
from workbooks.builders.layout.formulas import first_true
from workbooks.builders.module_selector import job
from workbooks.builders.module_selector.blocks import worked
from workbooks.builders.module_selector.cases import Case
from workbooks.builders.module_selector.words import cautions, only_if, say, with_unit
from workbooks.builders.parts.temperatures import UNIT, shown


def write(sheet: Sheet, cases: Table) -> None:
    def temperature(name: str, label: str, kelvin: str, remark: str) -> Result:
        return worked(name, label, shown(f"{kelvin}+0*cooling_load"), UNIT, "0.0", remark)

    steady, box = (cases[key].cell(Case.COOLING) for key in ("steady", "box"))
    length, width, height = (f"(box_{side}+2*box_wall)" for side in ("length", "width", "height"))
    area = f"2E-6*({length}*{width}+{width}*{height}+{height}*{length})"
    face, outside = f"cooling_object-MAX(0,{steady})*N(r_cold)", f"cooling_air-{box}/(box_h*{area})"
    sheet.heading("Will it sweat?")
    sheet.results(
        [
            temperature(
                "dew_point", "Dew point", "TEU_DEW_POINT(cooling_air,humidity)", "of the hottest air"
            ),
            temperature(
                "coldest_face", "Coldest surface", face, "the object, or the cold face behind its joint"
            ),
            temperature(
                "box_outside", "Outside of the box", outside, "on average; corners and seams are colder"
            ),
        ]
    )
    sheet.status(_status(), "dew_status")


def _status() -> str:
    is_open, has_box = f'cold_side="{job.OPEN}"', "COUNT(box_length)=1"
    wet_side = say(
        "The cold side, at {}, is below the dew point of {}, so it will {}. Use a module with sealed edges, and "
        "insulate or drain what is cold.",
        with_unit("coldest_face"),
        with_unit("dew_point"),
        f'IF(coldest_face<{shown(str(ZERO_CELSIUS))},"frost","sweat")',
    )
    wet = {
        f"AND({is_open},coldest_face<dew_point)": wet_side,
        f"AND({has_box},box_outside<dew_point)": '"The outside of the box will sweat: thicken its wall."',
    }
    dry = f'IF({is_open},"OK: the cold side stays above the dew point.","OK: the cold side is sealed.")'
    dry_box = only_if(f"AND({has_box},box_outside>=dew_point)", " The outside of the box stays dry.")
    unknown = '"Caution: there is no dew point to check against. Give the humidity on Job."'
    return first_true(
        {
            'input_problem<>""': "input_problem",
            "COUNT(dew_point)=0": f"IF(OR({is_open},{has_box}),{unknown},{dry})",
        },
        f"{cautions(wet, dry)}&{dry_box}",
    )
