"""`python -m tests.bench [NAME...]` prints the speed ratios from one run. It needs a quiet machine."""

import sys
import tempfile
from importlib import import_module
from pathlib import Path

OF_FUNCTIONS = ("functions", "lifetime", "parts", "job", "life_test")
# The portable books come last, since they take much memory and a child process's peak starts from its parent's.
OF_WORKBOOKS = ("workbooks", "selector", "portable")


def main(names):
    print("| work | measured | target | met |\n| --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as folder:
        for name in names or (*OF_FUNCTIONS, *OF_WORKBOOKS):
            measure = import_module(f"tests.bench.{name}").measure
            for work, measured, target, met in measure(Path(folder)) if name in OF_WORKBOOKS else measure():
                print(f"| {work} | {measured} | {target} | {'yes' if met else 'NO'} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
