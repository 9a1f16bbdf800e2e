"""Compare our entries and citations with those of `pandoc --citeproc`, given the same style file and records.

    python -m tools.checks.styles_against_pandoc [--style NAME]... [--show N] FILE...

A FILE is CSL-JSON, or a Word document whose Zotero or Mendeley fields hold records.
"""

import argparse
import json
import re
import subprocess
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import lxml.html

from docxcite.formats import csl
from docxcite.model import Reference, StyledText
from docxcite.read import read_document
from docxcite.styles import STYLE_NAMES
from docxcite.styles.bibliography import Bibliography, Cite
from docxcite.styles.style import Style, load_style
from docxcite.text.letter_case import is_english


@dataclass
class Output:
    entries: dict[int, str]
    """By work, in the order of the list, with italics between stars."""
    citations: list[str]


def starred(text: StyledText) -> str:
    plain = text.text
    for start, end in reversed(text.italic):
        plain = f"{plain[:start]}*{plain[start:end]}*{plain[end:]}"
    return comparable(plain)


def comparable(text: str) -> str:
    """pandoc curls apostrophes, which we leave as they were typed."""
    return " ".join(text.replace("’", "'").replace("‘", "'").replace("**", "").split())


def sample_citations(count: int) -> list[list[Cite]]:
    """Every work alone, and then in groups of three."""
    groups = [[Cite(work) for work in range(first, min(first + 3, count))] for first in range(0, count, 3)]
    return [[Cite(work)] for work in range(count)] + groups


def ours(style: Style, references: Sequence[Reference]) -> Output:
    bibliography = Bibliography(style, references)
    entries = {}
    for above, work in zip([None, *bibliography.order], bibliography.order, strict=False):
        entry = bibliography.entry(work, above)
        entries[work] = f"{entry.label} {starred(entry.text)}".strip()
    return Output(entries, [starred(bibliography.cite(cites)) for cites in sample_citations(len(references))])


def pandocs(style: Style, references: Sequence[Reference]) -> Output:
    items = [csl.to_item(reference, f"w{work}") for work, reference in enumerate(references)]
    for item in items:
        del item["custom"]
        item["language"] = "en" if is_english(item.get("title", "")) else "und"
    groups = ("; ".join(f"@w{cite.work}" for cite in cites) for cites in sample_citations(len(references)))
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "style.csl").write_bytes(style.xml)
        Path(folder, "works.json").write_text(json.dumps(items), encoding="utf-8")
        command = ["pandoc", "--citeproc", "--csl=style.csl", "--bibliography=works.json", f"-Mlang={style.locale}"]
        text = "\n\n".join(f"[{group}]" for group in groups)
        html = subprocess.run(command, input=text, cwd=folder, capture_output=True, encoding="utf-8", check=True).stdout
    page = lxml.html.fromstring(f"<div>{re.sub('</?em>', '*', html.replace('</div><div', '</div> <div'))}</div>")

    def words(element: lxml.html.HtmlElement) -> str:
        return comparable(element.text_content())

    entries = {
        int(entry.get("id", "").removeprefix("ref-w")): words(entry)
        for entry in page.findall(".//*[@class='csl-entry']")
    }
    return Output(entries, [words(paragraph) for paragraph in page.findall("p")])


def records(path: Path) -> list[Reference]:
    items = read_document(path).records if path.suffix == ".docx" else json.loads(path.read_bytes())
    # What is not one of our fields never reaches a style from a typed reference, and neither does a note.
    return [replace(csl.from_item(item), extra={}).with_field("note", "") for item in items]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--style", action="append")
    parser.add_argument("--show", type=int, default=0, metavar="N", help="print N differences of each kind")
    args = parser.parse_args()
    lists = list(filter(None, map(records, args.files)))
    for name in args.style or STYLE_NAMES:
        style = load_style(name)
        pairs: dict[str, list[tuple[object, object]]] = {"entries": [], "citations": [], "positions": []}
        for references in lists:
            mine, theirs = ours(style, references), pandocs(style, references)
            pairs["entries"] += [(text, theirs.entries.get(work)) for work, text in mine.entries.items()]
            pairs["citations"] += zip(mine.citations, theirs.citations, strict=True)
            pairs["positions"] += [
                (mine.entries[one], mine.entries[other])
                for one, other in zip(mine.entries, theirs.entries, strict=False)
            ]
        print(name, *(f"{kind} {sum(a == b for a, b in both)}/{len(both)}" for kind, both in pairs.items()), sep="  ")
        for both in pairs.values():
            for one, other in [pair for pair in both if pair[0] != pair[1]][: args.show]:
                print(f"    ours:   {one}\n    pandoc: {other}")


if __name__ == "__main__":
    main()
