"""Times `docxcite transform`, as a whole process, on a made-up .bib file. Exits 1 if it misses the target.

python -m tools.benchmarks.transform [--entries 10000]
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from docxcite.formats import bibtex
from tools.benchmarks.duplicates import library_with_duplicates

TARGET_SECONDS_PER_ENTRY = 5 / 10_000
SCRIPTS = {
    "layout and sort": "go format (set string_identifier to quotes, set line_wrap to 80); go order (enable sort);",
    "fixtures/tidy.xbib": (Path(__file__).parents[2] / "fixtures" / "tidy.xbib").read_text(encoding="utf-8"),
}


def _children_cpu() -> float:
    return os.times().children_user + os.times().children_system


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--entries", type=int, default=10_000)
    parser.add_argument("--cpu", action="store_true", help="count processor time, for a busy machine (not on Windows)")
    args = parser.parse_args()
    clock = _children_cpu if args.cpu else time.perf_counter
    target, slowest = TARGET_SECONDS_PER_ENTRY * args.entries, 0.0
    with tempfile.TemporaryDirectory() as folder:
        script, source, output = (Path(folder, name) for name in ("script.xbib", "in.bib", "out.bib"))
        source.write_bytes(bibtex.write(library_with_duplicates(args.entries)))
        for name, text in SCRIPTS.items():
            script.write_text(text, encoding="utf-8")
            start = clock()
            command = [sys.executable, "-m", "docxcite", "transform", str(script), str(source), str(output)]
            subprocess.run(command, check=True, capture_output=True)
            seconds = clock() - start
            print(f"{name:20} {args.entries:,} entries in {seconds:.1f} s (target {target:.0f} s)")
            slowest = max(slowest, seconds)
    return int(slowest > target)


if __name__ == "__main__":
    raise SystemExit(main())
