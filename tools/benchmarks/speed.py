"""Time `docxcite convert` as a whole process, from a Word file to CSL-JSON. The memory figure needs Linux."""

import contextlib
import json
import re
import subprocess
import tempfile
import time
from pathlib import Path

from tools.benchmarks.reading import thesis
from tools.benchmarks.scoring import Row, convert_command, fresh_settings, labelled_sets, parser_for, write_lists

_LONG_LIST = 50_000


def timed(command: list[str], folder: Path) -> tuple[float, float]:
    """The seconds that it takes, and the peak memory of each of its processes, summed, in MiB."""
    peaks: dict[str, int] = {}
    start = time.perf_counter()
    with subprocess.Popen(command, stderr=subprocess.DEVNULL, env=fresh_settings(folder)) as process:
        while process.poll() is None:
            with contextlib.suppress(OSError):
                for pid in (
                    str(process.pid),
                    *Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split(),
                ):
                    if peak := re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{pid}/status").read_text()):
                        peaks[pid] = int(peak[1])
            time.sleep(0.02)
    if process.returncode:
        raise SystemExit(f"convert stopped with status {process.returncode}.")
    return time.perf_counter() - start, sum(peaks.values()) / 1024


def measure(label: str, paths: list[Path], runs: int = 5) -> None:
    folder = paths[0].parent
    command = convert_command(paths, folder / "out.json")
    seconds, mebibytes = sorted(timed(command, folder) for _ in range(runs))[runs // 2]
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
