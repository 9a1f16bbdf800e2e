"""Time `rewrite --style --live` as a whole process, on a made-up thesis: python -m tools.benchmarks.restyling"""

import argparse
import os
import random
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import docx

_ENTRIES, _CITATIONS = 300, 900
_TARGET_SECONDS = 3
_RUNS = 3
_SYLLABLES = ("bal", "dor", "fen", "kim", "mer", "tov", "lun", "sar", "pel", "wik")
_WORDS = ("tides", "salt", "mud", "estuaries", "growth", "winter", "survey", "coastal", "birds", "sediment", "models")
_PROSE = "The water rose in the inner bay, and the gauges at the harbour recorded it through the whole winter. " * 3


def _write_thesis(path: Path) -> None:
    draw, thesis = random.Random(1), docx.Document()
    surnames = sorted(
        draw.sample([(a + b + c).title() for a in _SYLLABLES for b in _SYLLABLES for c in _SYLLABLES], _ENTRIES)
    )
    works = [(surname, draw.randrange(1990, 2024)) for surname in surnames]
    for surname, year in (*works, *draw.choices(works, k=_CITATIONS - _ENTRIES)):
        thesis.add_paragraph(f"{_PROSE}Others saw the same ({surname} & Lind, {year}, p. 4).")
    thesis.add_heading("References")
    for number, (surname, year) in enumerate(works, 1):
        entry = thesis.add_paragraph(
            f"{surname}, A., & Lind, B. ({year}). {' '.join(draw.sample(_WORDS, 7)).capitalize()}. "
        )
        entry.add_run(f"Journal of Coastal Research, {number}").italic = True
        entry.add_run("(2), 10-19.")
    thesis.save(str(path))


def _processor_seconds(command: list[str]) -> float:
    before = os.times()
    subprocess.run(command, check=True, capture_output=True)
    after = os.times()
    return after.children_user + after.children_system - before.children_user - before.children_system


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("styles", nargs="*", default=["chicago", "ieee"])
    styles, medians = parser.parse_args().styles, []
    with tempfile.TemporaryDirectory() as folder:
        source, copy = Path(folder, "thesis.docx"), Path(folder, "copy.docx")
        _write_thesis(source)
        for style in styles:
            command = [sys.executable, "-m", "docxcite", "rewrite", str(source), "-o", str(copy), "--live"]
            medians.append(statistics.median(_processor_seconds([*command, "--style", style]) for _ in range(_RUNS)))
            print(f"{style}: {medians[-1]:.2f} s of processor time")
    return max(medians) > _TARGET_SECONDS


if __name__ == "__main__":
    raise SystemExit(main())
