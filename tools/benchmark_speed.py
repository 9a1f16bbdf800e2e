"""Time `docxcite convert` as a whole process, from a Word file to CSL-JSON. The memory figure needs Linux."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

from tools.benchmark_reading import thesis
from tools.scoring import Row, convert_command, fresh_settings, labelled_sets, parser_for, write_lists

# A child's peak memory starts at its parent's, so a small process stands between.
_MEASURE = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], check=True, capture_output=True)
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024)
"""
_LONG_LIST = 50_000


def measure(label: str, paths: list[Path], runs: int = 5) -> None:
    folder = paths[0].parent
    command = [sys.executable, "-c", _MEASURE, *convert_command(paths, folder / "out.json")]
    results = (subprocess.check_output(command, env=fresh_settings(folder)).split() for _ in range(runs))
    seconds, mebibytes = sorted((float(time), float(memory)) for time, memory in results)[runs // 2]
    entries = len(json.loads((folder / "out.json").read_bytes()))
    print(f"{label:22} {entries:6} entries  {seconds:5.2f} s  {entries / seconds:5.0f} a second  {mebibytes:4.0f} MiB")


def as_one_list(rows: list[Row], count: int) -> list[Row]:
    return [rows[number % len(rows)] | {"doc": ""} for number in range(count)]


def main() -> None:
    sets = labelled_sets(parser_for(__doc__).parse_args().data)
    rows = [row for labelled in sets.values() for row in labelled]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        measure("a file for each list", write_lists(rows, folder))
        measure("one file", write_lists(as_one_list(rows, len(rows)), folder))
        measure("one file, repeated", write_lists(as_one_list(rows, _LONG_LIST), folder), runs=1)
        document = thesis(pages=300, entries=300)
        for paragraph, row in zip(document.paragraphs[-300:], rows[:: len(rows) // 300], strict=False):
            paragraph.text = " ".join(row["text"].split())
        document.save(str(folder / "thesis.docx"))
        measure("300-page thesis", [folder / "thesis.docx"])


if __name__ == "__main__":
    main()
