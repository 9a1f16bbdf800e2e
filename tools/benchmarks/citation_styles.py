"""Measure linking and checking in many citation styles: python -m tools.benchmarks.citation_styles FOLDER STYLES

The records that Zotero and Mendeley left in FOLDER's documents are cited by `pandoc --citeproc` in a sample of the
CSL styles in STYLES, in several languages. Such a paper is sound, so whatever the check reports is a false alarm.
"""

import argparse
import json
import random
import subprocess
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from docxcite.lists import find_entries
from docxcite.model import Reference
from docxcite.parse import parse_entries
from docxcite.read import Document, read_document
from docxcite.read.ooxml import W
from docxcite.read.package import Package
from docxcite.text.spelling import bare
from docxcite.word.checking import check_document
from docxcite.word.citations import find_citations

Record = dict[str, Any]

COLUMNS = ("works", "right", "likely", "missed", "wrong", "alarms")
_WORKS = 24
_LANGUAGES = ("en-US", "en-GB") * 4 + ("de-DE", "fr-FR", "es-ES", "pt-BR", "it-IT", "nl-NL", "sv-SE", "pl-PL", "ru-RU")
_FIELDS = ("type", "title", "author", "issued", "container-title", "volume", "issue", "page", "publisher", "DOI", "URL")
_SENTENCES = (
    "The effect has been seen before [@{0}].",
    "The effect has been seen before [@{0}], though seldom.",
    "Several teams agree on this [@{0}; @{1}; @{2}].",
    "It has been called “a small effect” [@{0}, p. 14].",
    "Others disagree [see @{0}, pp. 3-7; @{1}].",
    "As @{0} found, it holds in winter.",
)


class Paper(NamedTuple):
    document: Document
    cited: dict[int, list[str]]
    """The keys that each paragraph cites."""
    keys: dict[int, str]
    """The key of each paragraph in the list."""


def collect_records(folder: Path) -> list[Record]:
    records = (record for path in sorted(folder.glob("*.docx")) for record in read_document(path).records)
    by_title = {bare(str(record.get("title", "")))[:40]: record for record in records if record.get("title")}
    return [{name: record[name] for name in _FIELDS if record.get(name)} for record in by_title.values()]


def choose_works(records: list[Record], rng: random.Random) -> list[Record]:
    """With the cases that styles must tell apart: the same authors and year, namesakes, no date and no author."""
    works = rng.sample([record for record in records if "author" in record and "issued" in record], _WORKS)
    works[1] = works[1] | {"author": works[0]["author"], "issued": works[0]["issued"]}
    works[3] = works[3] | {"author": [*works[2]["author"][:1], *works[3]["author"]], "issued": works[2]["issued"]}
    if family := works[4]["author"][0].get("family"):
        works[5] = works[5] | {"author": [{"family": family, "given": "Quentin"}]}
    works[6] = {name: value for name, value in works[6].items() if name != "issued"}
    works[7] = {name: value for name, value in works[7].items() if name != "author"}
    return [work | {"id": f"w{number}"} for number, work in enumerate(works)]


def write_paper(style: Path, records: list[Record], rng: random.Random) -> Paper | None:
    """None if pandoc cannot use the style."""
    works = choose_works(records, rng)
    keys = [work["id"] for work in rng.sample(works, len(works))]
    plan = [(rng.choice(_SENTENCES), [key, *rng.sample([k for k in keys if k != key], 2)]) for key in keys]
    text = "\n\n".join([*(sentence.format(*cited) for sentence, cited in plan), "# References"])
    language = [] if "default-locale" in style.read_text(encoding="utf-8") else [f"-Mlang={rng.choice(_LANGUAGES)}"]
    with tempfile.TemporaryDirectory() as folder:
        library, path = Path(folder, "works.json"), Path(folder, f"{style.stem}.docx")
        library.write_text(json.dumps(works), encoding="utf-8")
        command = ["pandoc", "--citeproc", f"--csl={style}", f"--bibliography={library}", f"--output={path}", *language]
        if subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=False).returncode:
            return None
        cited = {index: cited[: sentence.count("@")] for index, (sentence, cited) in enumerate(plan)}
        return Paper(read_document(path), cited, _list_keys(path))


def _list_keys(path: Path) -> dict[int, str]:
    """Pandoc puts a bookmark before each entry."""
    keys, key, index = {}, "", 0
    with Package(path) as package:
        for element in package.xml("word/document.xml").iter(W + "p", W + "bookmarkStart"):
            if element.tag == W + "p":
                keys[index], index = key, index + 1
            elif (name := element.get(W + "name", "")).startswith("ref-"):
                key = name.removeprefix("ref-")
    return keys


def score(paper: Paper, references: list[Reference]) -> Iterator[tuple[str, str]]:
    """Each outcome, with the text that it is about."""
    citations = find_citations(paper.document, references)
    for index, keys in paper.cited.items():
        text = paper.document.paragraphs[index].text.text
        links = [
            (paper.keys[item.reference.entry.places[0].paragraph], item.sure)
            for citation in citations
            for item in (citation.items if citation.paragraph == index else ())
            if item.reference and item.reference.entry
        ]
        for key in keys:
            yield "right" if (key, True) in links else "likely" if (key, False) in links else "missed", text
        yield from (("wrong", text) for key, sure in links if sure and key not in keys)
    yield from (("alarms", finding.message) for finding in check_document(paper.document, references).findings)


def papers(folder: Path, styles: Path, count: int, seed: int) -> Iterator[Paper]:
    """Styles that cite in notes or print no list are passed over."""
    records, paths = collect_records(folder), sorted(styles.glob("*.csl"))
    if len(records) < 2 * _WORKS or not paths:
        raise SystemExit(f"It takes {2 * _WORKS} Zotero or Mendeley records in {folder}, and CSL files in {styles}.")
    for style in random.Random(seed).sample(paths, len(paths)):
        source = style.read_text(encoding="utf-8")
        usable = 'class="in-text"' in source and "<bibliography" in source
        if count and usable and (paper := write_paper(style, records, random.Random(f"{seed} {style.stem}"))):
            count -= 1
            yield paper


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("styles", type=Path)
    parser.add_argument("--count", type=int, default=60, help="how many styles")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("-v", "--verbose", action="store_true", help="show everything but the right links")
    args = parser.parse_args()
    total = Counter[str]()
    print(f"{'':50}" + "".join(f"{column:>8}" for column in COLUMNS))
    for paper in papers(args.folder, args.styles, args.count, args.seed):
        outcomes = list(score(paper, parse_entries(find_entries(paper.document))))
        count = Counter(outcome for outcome, _ in outcomes)
        count["works"] = count["right"] + count["likely"] + count["missed"]
        total += count
        print(f"{Path(paper.document.name).stem:50.50}" + "".join(f"{count[column]:8}" for column in COLUMNS))
        for outcome, text in dict.fromkeys(outcomes) if args.verbose else ():
            if outcome != "right":
                print(f"    {outcome}: {text}")
    print(f"{'all':50}" + "".join(f"{total[column]:8}" for column in COLUMNS))
    right, wrong = (total[outcome] / max(1, total["works"]) for outcome in ("right", "wrong"))
    print(f"Found and surely linked to the right entry: {right:.1%}. Surely linked to a wrong one: {wrong:.1%}.")


if __name__ == "__main__":
    main()
