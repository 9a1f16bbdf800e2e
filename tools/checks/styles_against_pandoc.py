"""Compare our entries and citations with those of `pandoc --citeproc`, given the same style file and records.

    python -m tools.checks.styles_against_pandoc [--style NAME]... [--random N] [--seed N] [--show N] FILE...

A FILE is a bibliography, a Word document whose Zotero or Mendeley fields hold records, or a Word document with a typed
list, whose sure entries are taken. pandoc comes from the package pypandoc-binary.
"""

import argparse
import json
import random
import re
import subprocess
import tempfile
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from importlib.util import find_spec
from itertools import groupby, zip_longest
from pathlib import Path
from typing import Any

from lxml import etree

import docxcite
from docxcite.files.safe_xml import parse_xml
from docxcite.formats import csl
from docxcite.model import Reference, Status, StyledText
from docxcite.model.styled_text import STYLES
from docxcite.read import read_document
from docxcite.styles import STYLE_NAMES
from docxcite.styles.bibliography import Bibliography, Citation, Cite
from docxcite.styles.citing import FIRST, SUBSEQUENT
from docxcite.styles.engine.rendering import Rendering
from docxcite.styles.engine.works import listed_work
from docxcite.styles.installed import styles_folder
from docxcite.styles.style import Style, load_style
from docxcite.text.lexicon import word_set
from docxcite.text.spelling import bare

NOTE_STYLES = ("chicago-notes-bibliography", "mhra-notes", "oscola")
WORKS = 300
_SIGNS = dict(zip(STYLES, "*_#^~%", strict=True))
_PANDOCS_STYLES = {
    "Emph": "italic",
    "Underline": "underline",
    "Strong": "bold",
    "Superscript": "superscript",
    "Subscript": "subscript",
    "SmallCaps": "small_caps",
}
_PANDOCS_UNDOING = {"csl-no-emph": "italic", "csl-no-strong": "bold", "csl-no-smallcaps": "small_caps"}
_SHARE_OF_IBID, _SHARE_WITH_PAGES, _SHARE_IN_GROUPS = 0.2, 0.4, 0.2
_REACH = 30
"""A work is cited again from among this many before it. Without a limit, the first few would be cited most by far."""
_PANDOCS_FAULTS: list[tuple[str, Any]] = [
    # "Title Case Conversion": stop words are in lower case unless last, and each part of a compound is a word.
    (rf"(?i)(?<=[ -])(?:{'|'.join(word_set('title_minor'))})\b|(?<=‐)\w", lambda word: word[0].lower()),
    # "Text-case": OSCOLA asks for "ibid" in lower case.
    (r"\AIbid(?=[ ;]|\.\Z)", "ibid"),
    # "Group": a nested group that is not empty counts as a variable that is not, so IEEE's "[Online]" is printed.
    (r" \[Online\]\.", ""),
]
"""Where pandoc departs from the CSL specification, by its section: what to erase from both texts."""
Letters = list[tuple[str, frozenset[str]]]


@dataclass
class Output:
    entries: dict[int, str]
    """By work, in the order of the list, as `with_looks` writes them."""
    citations: list[str]


def pandoc_program() -> Path | None:
    spec = find_spec("pypandoc")
    return next(Path(spec.origin).parent.glob("files/pandoc*"), None) if spec and spec.origin else None


def starred(text: StyledText) -> str:
    """With just its italics between stars, for tests."""
    plain = text.text
    for start, end in reversed(text.italic):
        plain = f"{plain[:start]}*{plain[start:end]}*{plain[end:]}"
    return " ".join(plain.replace("’", "'").replace("‘", "'").replace("**", "").split())


def with_looks(text: StyledText) -> str:
    """With *italic*, #bold#, _underlined_, ^raised^ and ~lowered~ text, and %small capitals%."""
    looks = (
        frozenset(style for style in STYLES if any(start <= at < end for start, end in text.spans(style)))
        for at in range(len(text))
    )
    return _written(list(zip(text.text, looks, strict=True)))


def _written(letters: Letters) -> str:
    """Not compared: curled apostrophes, kinds of space, and the type face of spaces and punctuation."""
    pieces, current = [], frozenset[str]()
    pending = ""
    for letter, look in letters:
        if unicodedata.decomposition(letter).startswith("<super>"):  # pandoc raises a plain letter in place of "ᵉ"
            letter, look = unicodedata.normalize("NFKC", letter), look | {"superscript"}
        if not letter.isalnum():
            pending += letter
            continue
        pieces += [*(_SIGNS[each] for each in sorted(current - look)), pending]
        pieces += [*(_SIGNS[each] for each in sorted(look - current)), letter]
        pending, current = "", look
    text = "".join([*pieces, *(_SIGNS[each] for each in sorted(current)), pending])
    return " ".join(text.replace("’", "'").replace("‘", "'").split())


def sample_citations(count: int) -> list[Citation]:
    """Twice as many as works, each in a note of its own: first and later ones, in groups, and with pages."""
    chance, citations, cited = random.Random(0), list[Citation](), 0
    for note in range(1, 2 * count + 1):
        if note % 2:
            works, cited = [cited], cited + 1
        else:
            earlier = chance.randrange(max(cited - _REACH, 0), cited)
            works = [citations[-1].cites[0].work if chance.random() < _SHARE_OF_IBID else earlier]
        if chance.random() < _SHARE_IN_GROUPS:
            start = chance.randrange(max(cited - _REACH, 0), cited)
            works = list(dict.fromkeys([*works, *range(start, min(start + chance.randint(1, 3), cited))]))
        has_pages = len(works) == 1 and chance.random() < _SHARE_WITH_PAGES
        pages = chance.choice(["7", "7", "45", "112-118"]) if has_pages else ""
        citations.append(Citation([Cite(work, pages) for work in works], note))
    return citations


def citations_for(style: Style, references: Sequence[Reference]) -> list[Citation]:
    """Without pages where the style has no place for them: pandoc drops those, and we keep what the author typed."""

    def has_place_for_pages(work: int) -> bool:
        renderings = [Rendering(listed_work(references[work]), "7", "page", each) for each in (FIRST, SUBSEQUENT)]
        return all(style.citation.render(each) and "locator" in each.printed for each in renderings)

    citations = [
        replace(each, cites=[cite if has_place_for_pages(cite.work) else Cite(cite.work) for cite in each.cites])
        if each.cites[0].locator
        else each
        for each in sample_citations(len(references))
    ]
    return citations if style.uses_notes else [replace(each, note=0) for each in citations]


def ours(style: Style, references: Sequence[Reference], numbered: Iterable[int] = ()) -> Output:
    """With the numbers of the list `numbered`, one entry that sorts differently is not counted in all that follow."""
    bibliography = Bibliography(style, references)
    bibliography.renumber(enumerate(numbered, 1))
    entries = bibliography.entries() if style.bibliography else {}
    return Output(
        {work: f"{entry.label} {with_looks(entry.text)}".strip() for work, entry in entries.items() if entry.text},
        list(map(with_looks, bibliography.cite_all(citations_for(style, references)))),
    )


def _item(reference: Reference, work: int) -> dict[str, Any]:
    """With what we tell our own engine: the title's language, and that its own italics keep their letter case."""
    item, printed = csl.to_item(reference, f"w{work}"), listed_work(reference)
    del item["custom"]
    item["language"] = printed.language or "en"
    for name in ("edition", "page", "URL"):
        if name in printed.variables:
            item[name] = printed.variables[name]
    if "issued" not in printed.variables:
        item.pop("issued", None)
    for name in reference.formatting.keys() & item.keys():
        item[name] = item[name].replace("<i>", '<i><span class="nocase">').replace("</i>", "</span></i>")
    return item


def _with_names_spelled_out(xml: bytes) -> bytes:
    """An empty cs:name changes nothing by the specification. Without one, pandoc prints ", editorLee A"."""
    root = parse_xml(xml, "style")
    for names in root.iterfind(".//{*}names"):
        if names.find("{*}name") is None and names.find("{*}label") is not None:
            names.insert(0, names.makeelement(names.tag.removesuffix("s")))
    return etree.tostring(root)


def pandocs(style: Style, references: Sequence[Reference]) -> Output:
    def written(cite: Cite) -> str:
        return f"@w{cite.work}" + (f", {cite.locator}" if cite.locator else "")

    text = "\n\n".join(f"[{'; '.join(map(written, each.cites))}]" for each in citations_for(style, references))
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "style.csl").write_bytes(_with_names_spelled_out(style.xml))
        Path(folder, "works.json").write_text(json.dumps(list(map(_item, references, range(len(references))))), "utf-8")
        options = ["--citeproc", "--csl=style.csl", "--bibliography=works.json", f"-Mlang={style.locale}", "--to=json"]
        command = [str(pandoc_program()), *options]
        answer = subprocess.run(command, input=text, cwd=folder, capture_output=True, encoding="utf-8", check=True)
    blocks = json.loads(answer.stdout)["blocks"]
    listed = [entry["c"] for block in blocks if block["t"] == "Div" for entry in block["c"][1]]

    def words(content: Any) -> str:
        return _written(list(_letters(content, frozenset(), style.words.quotes)))

    entries = {int(attributes[0].removeprefix("ref-w")): words(content) for attributes, content in listed}
    citations = [words(block["c"]) for block in blocks if block["t"] == "Para"]
    return Output({work: text for work, text in entries.items() if text}, citations)


def _letters(node: Any, look: frozenset[str], quotes: Sequence[str]) -> Iterator[tuple[str, frozenset[str]]]:
    """Of a part of pandoc's document tree."""
    if isinstance(node, list):
        for child in node:
            yield from _letters(child, look, quotes)
        return
    kind, content = node["t"], node.get("c")
    if kind in ("Str", "Space", "SoftBreak", "LineBreak"):
        yield from ((letter, look) for letter in content or " ")
    elif kind in _PANDOCS_STYLES:
        style = {_PANDOCS_STYLES[kind]}
        yield from _letters(content, look ^ style if kind == "Emph" else look | style, quotes)
    elif kind == "Quoted":
        marks = quotes[:2] if content[0]["t"] == "DoubleQuote" else quotes[2:]
        yield from _letters([{"t": "Str", "c": marks[0]}, content[1], {"t": "Str", "c": marks[1]}], look, quotes)
    elif kind in ("Span", "Div"):
        classes = content[0][1]
        gap = [{"t": "Space"}] if re.search("csl-(?:block|left|right|indent)", " ".join(classes)) else []
        yield from _letters([gap, content[1], gap], look - {_PANDOCS_UNDOING.get(name) for name in classes}, quotes)
    else:
        yield from _letters(content[1] if kind in ("Cite", "Link") else content, look, quotes)


def records(path: Path) -> list[Reference]:
    stored = read_document(path).records if path.suffix == ".docx" else ()
    read = map(csl.from_item, stored) if stored else map(csl.from_item, docxcite.load(path).items)
    # What is not one of our fields never reaches a style from a typed reference, and neither does a note.
    return [
        replace(reference, extra={}, key="").with_field("note", "")
        for reference in read
        if reference.status is Status.OK and not reference.et_al  # CSL-JSON cannot tell pandoc of a typed "et al."
    ]


def sample_works(paths: Sequence[Path], seed: int) -> list[Reference]:
    """Distinct works: half of them journal articles, and the rest of as many types as there are."""
    distinct = list({bare(work.text_of("title")): work for path in paths for work in records(path)}.values())
    random.Random(seed).shuffle(distinct)
    by_type = defaultdict(list)
    for work in distinct:
        by_type[work.type].append(work)
    articles = by_type.pop("article-journal", [])
    others = [work for row in zip_longest(*by_type.values()) for work in row if work][: WORKS // 2]
    works = others + articles[: WORKS - len(others)]
    random.Random(seed).shuffle(works)
    return works


def _excused(text: str) -> str:
    for pattern, replacement in _PANDOCS_FAULTS:
        text = re.sub(pattern, replacement, text)
    return text


def differences(one: str, other: str) -> Iterator[tuple[str, str]]:
    mine, theirs = one.split(), other.split()
    for change, a, b, c, d in SequenceMatcher(None, mine, theirs, autojunk=False).get_opcodes():
        if change != "equal":
            yield " ".join(mine[max(a - 1, 0) : b + 1])[:90], " ".join(theirs[max(c - 1, 0) : d + 1])[:90]


def _show(pairs: Sequence[tuple[str, str]], most: int) -> None:
    """The commonest kinds first, where differences that change the same signs are of one kind."""

    def kind(pair: tuple[str, str]) -> str:
        one, other = (Counter(re.sub(r"\d", "0", re.sub(r"[^\W\dA-Z]", "a", text))) for text in pair)
        return re.sub("[A-Z]", "A", f"{sorted(one - other)}{sorted(other - one)}")

    found = sorted((each for pair in pairs for each in differences(*pair)), key=kind)
    for group in sorted((list(group) for _, group in groupby(found, kind)), key=len, reverse=True)[:most]:
        print(f"  {len(group):4} ours: {group[0][0]}  |  pandoc: {group[0][1]}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--style", action="append", help="in place of the seven named styles and three note styles")
    parser.add_argument("--random", type=int, default=0, metavar="N", help="add N styles drawn at random")
    parser.add_argument("--seed", type=int, default=0, help="for drawing the styles and the works")
    parser.add_argument("--show", type=int, default=0, metavar="N", help="print the N commonest differences")
    args = parser.parse_args()
    if not pandoc_program():
        parser.error("install pypandoc-binary first")
    references = [
        replace(work, extra={"csl:language": listed_work(work).language or "en"})
        for work in sample_works(args.files, args.seed)
    ]
    drawn = random.Random(args.seed).sample(sorted(path.stem for path in styles_folder().glob("*.csl")), args.random)
    same, total = Counter[str](), Counter[str]()
    for name in [*(args.style or (*STYLE_NAMES, *NOTE_STYLES)), *drawn]:
        style = load_style(name)
        theirs = pandocs(style, references)
        mine = ours(style, references, theirs.entries if len(theirs.entries) == len(references) else ())
        works = mine.entries | theirs.entries
        pairs = {
            "entries": [(mine.entries.get(work, ""), theirs.entries.get(work, "")) for work in works],
            "citations": list(zip(mine.citations, theirs.citations, strict=True)),
        }
        counts = {kind: (sum(a == b for a, b in both), len(both)) for kind, both in pairs.items()}
        for kind, both in pairs.items():
            counts[f"{kind} but for pandoc's faults"] = sum(_excused(a) == _excused(b) for a, b in both), len(both)
        order = SequenceMatcher(None, list(mine.entries), list(theirs.entries), autojunk=False)
        counts["in order"] = sum(block.size for block in order.get_matching_blocks()), len(works)
        print(name, *(f"{kind} {agreed}/{of}" for kind, (agreed, of) in counts.items()), sep="  ", flush=True)
        for kind, (agreed, of) in counts.items():
            same[kind] += agreed
            total[kind] += of
        for both in pairs.values():
            _show([(_excused(a), _excused(b)) for a, b in both], args.show)
    print("all", *(f"{kind} {same[kind] / max(total[kind], 1):.1%} of {total[kind]}" for kind in total), sep="  ")


if __name__ == "__main__":
    main()
