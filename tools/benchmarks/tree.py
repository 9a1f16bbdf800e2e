"""Score the tree alone on made-up works, as `pandoc --citeproc` prints them in each style that the tree knows."""

import argparse
import json
import os
import subprocess
import tempfile
import tomllib
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from lxml import etree

from docxcite.model import Entry, Reference, Status, StyledText
from docxcite.model.types import PERIODICAL_TYPES
from docxcite.parse import ParseOptions, parse_entries
from docxcite.text.spelling import bare

Work = dict[str, str]
STYLES = {
    "APA 7": "apa",
    "APA 6": "apa-6th-edition",
    "APA, underlined": "apa-5th-edition",
    "MLA 9": "modern-language-association",
    "MLA 7": "modern-language-association-7th-edition-underline",
    "Chicago author-date": "chicago-author-date",
    "Chicago bibliography": "chicago-note-bibliography",
    "Harvard": "harvard-cite-them-right",
    "IEEE": "ieee",
    "ACM": "association-for-computing-machinery",
    "Vancouver": "vancouver",
    "GOST": "gost-r-7-0-5-2008-numeric",
    "ABNT": "associacao-brasileira-de-normas-tecnicas",
    "GB/T 7714": "china-national-standard-gb-t-7714-2015-numeric",
}
_TAGS = {"em": "italic", "i": "italic", "u": "underline", "strong": "bold"}


def csl_item(work: Work, key: int) -> dict[str, Any]:
    item: dict[str, Any] = {**work, "id": str(key)}
    for role in work.keys() & ("author", "editor", "translator"):
        names = [name.partition(", ") for name in work[role].split("; ")]
        item[role] = [
            {"family": family, "given": given} if given else {"literal": family} for family, _, given in names
        ]
    for field in work.keys() & ("issued", "accessed"):
        item[field] = {"date-parts": [list(map(int, work[field].split("-")))]}
    return item


def printed(works: list[Work], style: Path, scratch: Path) -> list[StyledText]:
    library = scratch / "works.json"
    library.write_text(json.dumps([csl_item(work, key) for key, work in enumerate(works)]), encoding="utf-8")
    command = ["pandoc", "--citeproc", f"--csl={style}", f"--bibliography={library}", "--wrap=none", "--to=html"]
    done = subprocess.run(command, input="---\nnocite: '@*'\n---\n", capture_output=True, encoding="utf-8", check=True)
    entries = {element.get("id"): element for element in etree.HTML(done.stdout).iter("div")}
    return [StyledText.join(_runs(entries[f"ref-{key}"], set())).strip() for key in range(len(works))]


def _runs(element: etree._Element, styles: set[str]) -> Iterator[StyledText]:
    def run(text: str | None) -> StyledText:
        return StyledText(text or "", **dict.fromkeys(styles, ((0, len(text or "")),)))

    if element.get("class") != "csl-left-margin":
        if style := _TAGS.get(str(element.tag)):
            styles = styles | {style}
        yield run(element.text)
        for child in element:
            yield from _runs(child, styles)
            yield run(child.tail)


def wrong_fields(work: Work, reference: Reference) -> list[str]:
    """Of those that the style printed. Journal, magazine and newspaper are one type, since the user is asked."""
    typed = bare(reference.original)
    wanted = {
        "author": [name.partition(", ")[0] for name in work.get("author", work.get("editor", "")).split("; ")],
        "issued": [work.get("issued", "")[:4]],
        "title": [work["title"]],
        "container-title": [work.get("container-title", work.get("event", ""))],
    }
    found = {field: reference.text_of(field) for field in wanted}
    found["author"] = "".join(person.surname for person in reference.creators)
    found["issued"] = str(reference.issued.year or "")
    wrong = [
        field
        for field, values in wanted.items()
        if bare(found[field]) != "".join(value for value in map(bare, values) if value in typed)
    ]
    # Styles leave these out at will, so only a false value counts.
    for field in ("volume", "issue", "publisher", "publisher-place"):
        if bare(reference.text_of(field)) not in ("", bare(work.get(field, ""))):
            wrong.append(field)
    if reference.text_of("page").partition("-")[0] not in ("", work.get("page", "").partition("-")[0]):
        wrong.append("page")
    same_type = work["type"] == reference.type or {work["type"], reference.type} <= set(PERIODICAL_TYPES)
    return wrong if same_type else [*wrong, "type"]


def tally(works: list[Work], texts: list[StyledText], *, show: bool) -> Counter[str]:
    counts: Counter[str] = Counter()
    references = parse_entries([Entry(text) for text in texts], ParseOptions(engine="tree"))
    for work, reference in zip(works, references, strict=True):
        wrong = wrong_fields(work, reference)
        outcome = "wrong" if set(wrong) - {"type"} else "wrong type" if wrong else "right"
        outcome = "unread" if reference.status is Status.FAILED else outcome
        counts[outcome] += 1
        if show and outcome != "right":
            read = {field: reference.text_of(field) if field != "type" else reference.type for field in wrong}
            print(f"  {reference.original}\n     ", reference.closest_node or f"{reference.origin} {read}")
    return counts


def _shares(counts: Counter[str]) -> str:
    return "  ".join(
        f"{name} {counts[name] / counts.total():4.0%}" for name in ("right", "wrong type", "wrong", "unread")
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--styles", type=Path, default=Path("/usr/share/citation-style-language/styles"))
    parser.add_argument(
        "--tuning", action="store_true", help="use the works that the tree is tuned on, and show errors"
    )
    args = parser.parse_args()
    if not args.styles.is_dir():
        parser.error(f"{args.styles} is no folder. Install Debian's citation-style-language-styles, or give --styles.")
    sets = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
    works = sets["tuning" if args.tuning else "held_out"]
    with_cues: Counter[str] = Counter()
    without: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["DOCXCITE_HOME"] = scratch  # the user's own tree would change the figures
        for name, file in STYLES.items():
            texts = printed(works, args.styles / f"{file}.csl", Path(scratch))
            if "underlined" in name:
                texts = [StyledText(text.text, underline=text.italic) for text in texts]
            counts = tally(works, texts, show=args.tuning)
            with_cues += counts
            without += tally(works, [StyledText(text.text) for text in texts], show=False)
            print(f"{name:22}{_shares(counts)}", flush=True)
    print(f"{'All':22}{_shares(with_cues)}  of {with_cues.total()}\n{'All, without cues':22}{_shares(without)}")


if __name__ == "__main__":
    main()
