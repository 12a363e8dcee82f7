"""Puts the listed templates into the wheel, and nothing else that lies in workbooks/."""

import runpy
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class Templates(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # Importing the package would need its dependencies, which a build does not have.
        catalogue = runpy.run_path(str(Path(self.root, "teu_xl", "templates.py")))
        for template in catalogue["TEMPLATES"].values():
            build_data["force_include"][str(template.path)] = f"teu_xl/workbooks/{template.path.name}"
