"""Times writing and reading a made-up library in each format, in processor time.

python -m tools.benchmarks.formats [--entries 20000] [FORMAT...]
"""

import argparse
import time

from docxcite.formats import registry
from tools.benchmarks.search import make_library


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("formats", nargs="*", default=list(registry.SHIPPED), metavar="FORMAT")
    parser.add_argument("--entries", type=int, default=20_000)
    args = parser.parse_args()
    references = make_library(args.entries)
    print(f"{'format':10}{'written a second':>18}{'read a second':>15}")
    for chosen in map(registry.by_name, args.formats):
        chosen.read(chosen.write(references[:1]), "warm-up")
        start = time.process_time()
        data = chosen.write(references)
        written = time.process_time()
        count = len(chosen.read(data, "benchmark").references)
        read = time.process_time()
        print(f"{chosen.name:10}{len(references) / (written - start):18,.0f}{count / (read - written):15,.0f}")


if __name__ == "__main__":
    main()
