"""Scores list finding on real references that are typed anew: `python -m tools.benchmarks.lists CORPUS DOCUMENTS`.

The references come from the Word files in DOCUMENTS, on which no weight was learnt. Each made-up document has some
prose, a heading in three cases of four, and a run of references in a random layout. CORPUS supplies stray lines.
"""

import argparse
import re
from collections import Counter, defaultdict
from pathlib import Path
from random import Random

from docxcite.lists import find_entries
from docxcite.model import StyledText
from docxcite.read import Document, Paragraph, read_document
from docxcite.text.spelling import bare
from tools.make_sample import SECTIONS
from tools.training.typed_lists.references import Parts, References
from tools.training.typed_lists.typist import BREAKINGS, Typist

_PART = re.compile(r"(?<=[a-z)]{2}\.) (?=[A-Z][a-z]{3})| (?=https?:)")


class RealReferences(References):
    def __init__(self, corpus: Path, documents: Path) -> None:
        super().__init__(corpus)
        found = (find_entries(read_document(path)) for path in sorted(documents.glob("*.docx")))
        self._lists = [[entry.text.text[entry.start :] for entry in entries] for entries in found if len(entries) > 5]

    def draw(self, random: Random) -> list[Parts]:
        texts = random.choice(self._lists)
        start = random.randrange(len(texts) - 5)
        return [_PART.split(" ".join(text.split())) for text in texts[start : start + 15]]


def score(references: References, seed: int) -> tuple[str, Counter[str]]:
    random = Random(seed)
    typist = Typist(random)
    typed = typist.type_list(references)
    before = [*SECTIONS["Introduction"], *SECTIONS["Method"], "References" if seed % 4 else ""]
    entries = find_entries(Document("", (*(Paragraph(StyledText(text)) for text in before), *typed.paragraphs)))
    found = [bare(entry.text.text[entry.start :]) for entry in entries]
    want, got = Counter(map(bare, typed.entries)), Counter(found)
    tally = Counter(lists=1, perfect=want == got, right=(want & got).total(), want=want.total(), got=got.total())
    for text, entry in zip(found, entries, strict=True):
        tally[f"{'right' if text in want else 'wrong'} with doubt"] += bool(entry.warning)
    return typist.breaking, tally


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("documents", type=Path)
    parser.add_argument("--lists", type=int, default=1000)
    arguments = parser.parse_args()
    references = RealReferences(arguments.corpus, arguments.documents)
    tallies: dict[str, Counter[str]] = defaultdict(Counter)
    for seed in range(arguments.lists):
        breaking, tally = score(references, seed)
        tallies[breaking].update(tally)
        tallies["all"].update(tally)
    for name in (*BREAKINGS, "all"):
        if tally := tallies[name]:
            print(
                f"{name:11}{tally['lists']:5} lists  recall {tally['right'] / tally['want']:.3f}  "
                f"precision {tally['right'] / tally['got']:.3f}  perfect {tally['perfect'] / tally['lists']:.0%}  "
                f"doubts on {tally['wrong with doubt']} of {tally['got'] - tally['right']} wrong entries "
                f"and {tally['right with doubt'] / tally['right']:.1%} of the right ones"
            )


if __name__ == "__main__":
    main()
