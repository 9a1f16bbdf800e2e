"""Pack SCOWL's word lists for sentence case.

    python -m tools.training.pack_dictionary /usr/share/dict/scowl

The lists are in Debian's package scowl. The result is docxcite/text/sentence_case/scowl.txt.gz.
"""

import argparse
import gzip
import re
from collections import defaultdict
from pathlib import Path

from docxcite.text.sentence_case.dictionary import ABSENT, DICTIONARY, EVERYDAY, FAMILIAR, RARE
from docxcite.text.spelling import fold

_LIST = re.compile(r"(?:english|american|british|british_z)-(?P<kind>words|upper|proper-names|abbreviations)\.\d+")
_RANK_OF_SIZE = {10: EVERYDAY, 20: EVERYDAY, 35: FAMILIAR, 40: FAMILIAR, 50: FAMILIAR, 55: RARE, 60: RARE, 70: RARE}
"""The larger sizes are full of word-game words, and come under further terms."""


def packed(folder: Path) -> bytes:
    ranks: dict[str, list[int]] = defaultdict(lambda: [ABSENT] * 3)
    for path in folder.iterdir():
        if (found := _LIST.fullmatch(path.name)) and (rank := _RANK_OF_SIZE.get(int(path.suffix[1:]))):
            for word in path.read_text(encoding="utf-8").split():
                shapes = [word.islower() and found["kind"] == "words", word.istitle(), word.isupper()]
                if any(shapes) and re.fullmatch("[a-z]{2,}", key := fold(word)) and word.isalpha():
                    at = shapes.index(True)
                    ranks[key][at] = min(ranks[key][at] or rank, rank)
    text = "".join(f"{key} {''.join(map(str, ranks[key]))}\n" for key in sorted(ranks))
    return gzip.compress(text.encode("ascii"), mtime=0)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    DICTIONARY.write_bytes(packed(parser.parse_args().folder))


if __name__ == "__main__":
    main()
