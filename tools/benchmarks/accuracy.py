"""Score the tree, the tagger and both on labelled references, with and without their italics."""

import zlib

from docxcite.parse import ENGINES
from tools.benchmarks.scoring import Row, labelled_sets, parsed, parser_for, scorer


def is_held_out(row: Row) -> bool:
    """About a sixth of the lists. Their errors are not read while tuning, so a gap in the figures shows overfitting."""
    return zlib.crc32(row["doc"].encode()) % 6 == 3


def main() -> None:
    data = parser_for(__doc__).parse_args().data
    score = scorer(data)

    def report(label: str, pairs: list[tuple[Row, Row]]) -> None:
        rows, items = [row for row, _ in pairs], [item for _, item in pairs]
        figures = score(rows, items)
        read = sum(item.get("custom", {}).get("status", "failed") != "failed" for item in items) / len(items)
        shown = "  ".join(f"{name} {figures[name]:.3f}" for name in ("F1", "ok", "ok-wrong"))
        print(f"{label:34} {len(rows):5} entries  read {read:.3f}  {shown}", flush=True)

    for name, rows in labelled_sets(data).items():
        for engine in ENGINES:
            for cues in (True, False) if any(row["italic"] for row in rows) else (False,):
                pairs = list(zip(rows, parsed(rows, engine, cues=cues), strict=True))
                label = f"{name}, {engine}, {'cues' if cues else 'no cues'}"
                report(label, pairs)
                if engine == "both" and (held_out := [pair for pair in pairs if is_held_out(pair[0])]):
                    report("    held out", held_out)


if __name__ == "__main__":
    main()
