"""The list of templates that ship with the package. It imports nothing else, so the wheel's build can read it."""

from dataclasses import dataclass
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
# A wheel carries the books inside the package; a checkout keeps them beside it.
DIRECTORY = (_PACKAGE if (_PACKAGE / "workbooks").is_dir() else _PACKAGE.parent) / "workbooks"


@dataclass(frozen=True)
class Template:
    name: str
    title: str
    builder: str
    """`module` or `module:function` under `workbooks.builders`; the function is `build` by default.

    It returns a Book, or the bytes of a file that is finished and calculated already.
    """
    stores_results: bool = True

    @property
    def path(self) -> Path:
        return DIRECTORY / f"{self.name}.xlsx"


_EXAMPLES = {
    "laser": "a laser in a hot enclosure",
    "box": "a 20 litre cool box",
    "camera": "a sensor at −40 °C",
    "cycler": "a thermal cycler",
    "cabinet": "a sunlit outdoor cabinet on 48 V",
    "chiller": "a 24 V liquid chiller with a spare string",
}

TEMPLATES = {
    template.name: template
    for template in (
        Template("designer", "Design a single-stage or two-stage cooler for a load", "designer"),
        Template(
            "module-selector",
            "Choose a module for a cooling job, with its supply and its life",
            "module_selector",
        ),
        *(
            Template(
                f"example-{job}", f"The selector, filled in for {words}", f"module_selector.examples:{job}"
            )
            for job, words in _EXAMPLES.items()
        ),
        Template("life-test", "Plan a life test, paste its log, and get the life", "life_test"),
        Template("portable", "Type the functions in Excel 365 or 2024, with no add-in", "portable"),
        Template("portable-designer", "The designer, with no add-in", "portable:build_designer"),
        Template("portable-selector", "The module selector, with no add-in", "portable:build_selector"),
        Template("no-install", "Calculate in plain formulas, with no add-in", "no_install"),
        Template(
            "self-check", "Check that the add-in works on this computer", "self_check", stores_results=False
        ),
        Template(
            "paper-2018-geometry", "The 2018 paper: leg geometry, ΔTmax, heat pump", "papers.geometry_2018"
        ),
        Template("paper-2017-modes", "The 2017 paper: modes (Q0/I)max and (Q0/I²)max", "papers.modes_2017"),
        Template(
            "paper-two-stage", "The paper on two stages at the minimum failure rate", "papers.two_stage"
        ),
        Template(
            "paper-2015-materials", "The 2015 paper: two stages and their material", "papers.materials_2015"
        ),
    )
}
