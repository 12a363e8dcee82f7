"""`python -m workbooks.builders [NAME...]` rebuilds workbooks/."""

import argparse

from teu_xl.templates import TEMPLATES
from workbooks.builders.rebuild import rebuild

parser = argparse.ArgumentParser(prog="python -m workbooks.builders", description="Rebuild workbooks/.")
parser.add_argument("names", nargs="*", metavar="NAME", help="the books to rebuild; all by default")
names = parser.parse_args().names or list(TEMPLATES)
for name in names:
    if name not in TEMPLATES:
        parser.error(f"there is no template {name!r}; choose from {', '.join(TEMPLATES)}")
for name in names:
    rebuild(TEMPLATES[name], TEMPLATES[name].path)
    print(TEMPLATES[name].path)
