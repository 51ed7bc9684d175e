"""Computes the tests' expected values from the formulas in docs/, and compares them with what the tests hold.

    python3 integration-tests/reference/check.py

It needs NumPy 1.24 and SciPy 1.10 or later, and exits with 1 if a value disagrees or has no script. Real data is read
from the folder TAILSPEC_DATA, by default ../shared/data from the repository's root; without it those figures are
skipped, or fail if TAILSPEC_STRICT is true. The modules beside this one follow the formulas only as far as the tests'
inputs need.
"""

import itertools
import os
import re
import sys
from decimal import Decimal
from pathlib import Path
from typing import Iterator

sys.dont_write_bytecode = True
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import conformance
import encoder
import figures

ROOT = next(folder for folder in Path(__file__).resolve().parents if (folder / "docs/methods.md").exists())
DATA = ROOT / os.environ.get("TAILSPEC_DATA", "../shared/data")

NUMBER = re.compile(r"-?\d+(\.\d+)?([eE][-+]?\d+)?")
JAVA_LITERAL = re.compile(r"(?<![\w.])\d+(?:\.\d+)?(?![\w.])")
# A literal of six decimals or more is a computed figure, unless it is a probability such as 0.999999.
JAVA_FIGURE = re.compile(r"(?!0\.9+$)\d+\.\d{6,}")

# Whether a value agrees, and the line that says which.
Verdicts = Iterator[tuple[bool, str]]


def find(ending: str) -> list[Path]:
    """The files whose path ends in this pattern, outside build output and hidden folders."""
    found = []
    for folder, children, names in os.walk(ROOT):
        children[:] = [child for child in children if child != "target" and not child.startswith(".")]
        found += [Path(folder, name) for name in names if Path(folder, name).match(ending)]
    return sorted(found)


def read(ending: str) -> str:
    """The text of the one file whose path has this ending."""
    found = find(ending)
    if len(found) != 1:
        sys.exit(f"{len(found)} files end in {ending}, but exactly one must")
    return found[0].read_text(encoding="utf-8")


def decimals(literal: str) -> int:
    """The place of a literal's last digit."""
    return -Decimal(literal).as_tuple().exponent


def rounds_to(value: float, literal: str) -> bool:
    """Whether the value rounds to the literal, give or take the rounding errors of its computation."""
    return abs(value - float(literal)) <= 0.5 * 10.0 ** -decimals(literal) + 1e-14 * abs(value)


def printed_numbers() -> Iterator[tuple[str, list[str]]]:
    """The name of each conformance case, and the numbers of its rows in reading order."""
    for path in find("conformance/*.sql"):
        for case in path.read_text(encoding="utf-8").split("\n-- case: ")[1:]:
            name = re.sub(r" \[needs .*]", "", case.splitlines()[0])
            rows = case.partition("\n-- rows:")[2].splitlines()
            cells = [cell.strip() for row in rows for cell in row.removeprefix("-- ").split(" | ")]
            yield name, [cell for cell in cells if NUMBER.fullmatch(cell)]


def check_conformance() -> Verdicts:
    """Compares cell by cell. A case with no script may print whole numbers only, which are taken as counts."""
    computed, cases = conformance.statistics(), list(printed_numbers())
    for name in sorted(computed.keys() - dict(cases).keys()):
        yield False, f"{name}: there is no such case"
    for name, numbers in cases:
        if name not in computed:
            yield from ((False, f"{name}: no script gives {number}") for number in numbers if decimals(number) > 0)
        elif len(numbers) != len(computed[name]):
            yield False, f"{name}: the case prints {len(numbers)} numbers, and its script lists {len(computed[name])}"
        else:
            for place, (value, number) in enumerate(zip(computed[name], numbers), 1):
                if value is not None:
                    # Rows drop trailing zeros, so a short number such as 1 is held to the suite's own tolerance.
                    agrees = rounds_to(value, number) and abs(value - float(number)) <= 1e-9 * abs(value)
                    yield agrees, f"{name}, number {place}: {value:.15g}, held as {number}"


def check_test(test: str, groups: list[figures.Figures]) -> Verdicts:
    """Looks for a literal for each figure, and for a figure for each long literal."""
    literals = JAVA_LITERAL.findall(read(f"io/tailspec/{test}"))
    unexplained = set(filter(JAVA_FIGURE.fullmatch, literals))
    for group in groups:
        try:
            for name, value, least in group:
                held = {literal for literal in literals if decimals(literal) >= least and rounds_to(value, literal)}
                unexplained -= held
                yield bool(held), f"{test}, {name}: {value:.16g}, held as {' and '.join(sorted(held)) or 'no literal'}"
        except FileNotFoundError as absent:
            if os.environ.get("TAILSPEC_STRICT") == "true":
                raise
            print(f"skipped  {test}: no {absent.filename}. Set TAILSPEC_DATA to its folder.")
            unexplained.clear()
    yield from ((False, f"{test}: no script gives {literal}") for literal in sorted(unexplained))


def check_vectors() -> Verdicts:
    """Compares every byte."""
    for name, encoded in encoder.vectors().items():
        frozen = bytes.fromhex(read(f"format/{name}.hex"))
        yield encoded == frozen, f"{name}.hex: {len(encoded)} bytes that end in {encoded[-8:].hex()}"


def main() -> int:
    tests = itertools.starmap(check_test, figures.by_test(DATA).items())
    count = failures = 0
    for agrees, line in itertools.chain(check_conformance(), *tests, check_vectors()):
        print("agrees  " if agrees else "DIFFERS ", line)
        count, failures = count + 1, failures + (not agrees)
    print(f"{failures} of {count} values disagree" if failures else f"{count} values agree")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
