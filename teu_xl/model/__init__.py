"""The physics of teu_xl, on numpy arrays. docs/model.md gives the equations and units.

Arguments broadcast. A design that cannot be built is NaN, and false in `Cooler.feasible`.
Each name is imported when it is first used, because a spreadsheet waits for every import on its first call.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from teu_xl.model.cascades import cascade, sensitivity
    from teu_xl.model.cooler import Cooler
    from teu_xl.model.job.api import evaluate_job, select_parts
    from teu_xl.model.job.assembly import Assembly
    from teu_xl.model.job.cases import Case
    from teu_xl.model.job.drive import Limit
    from teu_xl.model.job.settings import Settings
    from teu_xl.model.materials import Material, constant, grade, named, properties, tabulated
    from teu_xl.model.modes import Mode
    from teu_xl.model.modules.catalogue import part
    from teu_xl.model.modules.heat_sink import drive, hold
    from teu_xl.model.modules.module import Module, ratings, run
    from teu_xl.model.reliability.lifetime import Ageing, Cycling
    from teu_xl.model.search.least_failing_design import best
    from teu_xl.model.single_stage import deepest_cooling, design, operate
else:

    def __getattr__(name: str) -> object:
        for file, names in _NAMES_BY_FILE.items():
            if name in names:
                globals()[name] = getattr(import_module(f"{__name__}.{file}"), name)
                return globals()[name]
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__


_NAMES_BY_FILE = {
    "cascades": ("cascade", "sensitivity"),
    "cooler": ("Cooler",),
    "job.api": ("evaluate_job", "select_parts"),
    "job.assembly": ("Assembly",),
    "job.cases": ("Case",),
    "job.drive": ("Limit",),
    "job.settings": ("Settings",),
    "materials": ("Material", "constant", "grade", "named", "properties", "tabulated"),
    "modes": ("Mode",),
    "modules.catalogue": ("part",),
    "modules.heat_sink": ("drive", "hold"),
    "modules.module": ("Module", "ratings", "run"),
    "reliability.lifetime": ("Ageing", "Cycling"),
    "search.least_failing_design": ("best",),
    "single_stage": ("deepest_cooling", "design", "operate"),
}
__all__ = [
    "Ageing",
    "Assembly",
    "Case",
    "Cooler",
    "Cycling",
    "Limit",
    "Material",
    "Mode",
    "Module",
    "Settings",
    "best",
    "cascade",
    "constant",
    "deepest_cooling",
    "design",
    "drive",
    "evaluate_job",
    "grade",
    "hold",
    "named",
    "operate",
    "part",
    "properties",
    "ratings",
    "run",
    "select_parts",
    "sensitivity",
    "tabulated",
]
