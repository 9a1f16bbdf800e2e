"""Made-up records, formatted by pandoc in many CSL styles and labelled by finding their values in the result."""

import json
import random
import re
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from lxml import etree

from docxcite.model.date import MONTH_NAMES
from docxcite.parse.build import marker_words
from docxcite.parse.tagger.features import OTHER
from docxcite.text.lexicon import month_numbers
from docxcite.text.spelling import fold
from docxcite.text.tokens import is_link, tokenize, words_of
from tools.training.examples import Example, Piece
from tools.training.grammar import Grammar

Record = dict[str, Any]

_POPULAR = re.compile(
    r"(apa|apa-\dth-edition|ieee|vancouver|nature|science|cell|plos|din-1505-2|american-\w+-(association|society)"
    r"|(modern-language|chicago-(author|note|fullnote)|harvard-cite|elsevier-(harvard|vancouver)|springer-basic"
    r"|association-for-computing|gost-r|associacao-brasileira|china-national|iso690-author)[\w-]{0,46})"
)
_RECORDS_A_STYLE = 60
_FIELDS = {
    "article-journal": {"title": "title", "container-title": "journal", "volume": "n13_199", "issue": "n1_12"},
    "article-magazine": {"title": "title", "container-title": "known_magazine"},
    "article-newspaper": {"title": "title", "container-title": "known_newspaper"},
    "book": {"title": "book", "publisher": "publisher", "publisher-place": "place"},
    "chapter": {"title": "title", "container-title": "book", "publisher": "publisher", "publisher-place": "place"},
    "paper-conference": {
        "title": "title",
        "container-title": "meeting",
        "publisher": "publisher",
        "publisher-place": "place",
    },
    "thesis": {"title": "title", "genre": "degree", "publisher": "university", "publisher-place": "place"},
    "report": {"title": "book", "genre": "report", "publisher": "organisation", "publisher-place": "place"},
    "webpage": {"title": "heading", "container-title": "site", "URL": "url"},
}
_WEIGHTS = (7, 1, 1, 4, 3, 3, 1, 1, 3)


def render_records(grammar: Grammar, styles_folder: Path, style_count: int, rng: random.Random) -> list[Example]:
    styles = sorted(styles_folder.glob("*.csl"))
    popular = [style for style in styles if _POPULAR.fullmatch(style.stem)]
    examples = []
    for style in popular + rng.sample(styles, max(0, style_count - len(popular))):
        records = {f"r{number}": _record(grammar, rng) for number in range(_RECORDS_A_STYLE)}
        for key, pieces in _run_pandoc(style, records).items():
            if example := _labelled(pieces, records[key]):
                examples.append(example)
    return examples


def _record(grammar: Grammar, rng: random.Random) -> Record:
    (kind,) = rng.choices(list(_FIELDS), _WEIGHTS)
    language = rng.choice(("en",) * 7 + ("de", "pt", "es"))
    record: Record = {field: grammar.text(rule, language) for field, rule in _FIELDS[kind].items()}
    for role in ("author", "editor") if kind == "chapter" else ("author",):
        record[role] = [{"family": person.family, "given": person.given} for person in grammar.people(language)]
    if kind in ("report", "webpage") and rng.random() < 0.6:
        record["author"] = [{"literal": grammar.text("organisation", language)}]
    if kind in ("article-journal", "chapter", "paper-conference", "article-magazine"):
        first = rng.randint(200, 1500)
        record["page"] = f"{first}-{first + rng.randint(1, 30)}"
    if kind == "article-journal" and rng.random() < 0.4:
        record["DOI"] = grammar.text("doi", language)
    if kind == "book" and rng.random() < 0.2:
        record["edition"] = str(rng.randint(2, 9))
    has_day = kind in ("article-magazine", "article-newspaper") or (kind == "webpage" and rng.random() < 0.5)
    record["issued"] = {
        "date-parts": [[rng.randint(1950, 2019), *((rng.randint(1, 6), rng.randint(13, 20)) if has_day else ())]]
    }
    if kind == "webpage":
        # Its numbers differ from the other date's, so each word of the result has one possible source.
        record["accessed"] = {"date-parts": [[rng.randint(2020, 2026), rng.randint(7, 12), rng.randint(21, 28)]]}
    return record | {"type": kind}


def _run_pandoc(style: Path, records: dict[str, Record]) -> dict[str, Example]:
    with tempfile.TemporaryDirectory() as folder:
        library = Path(folder, "records.json")
        library.write_text(json.dumps([record | {"id": key} for key, record in records.items()]), encoding="utf-8")
        command = ["pandoc", "--citeproc", f"--csl={style}", f"--bibliography={library}", "--wrap=none", "--to=html"]
        done = subprocess.run(
            command, input="---\nnocite: '@*'\n---\n", capture_output=True, encoding="utf-8", check=False
        )
    entries = {}
    for division in etree.HTML(f"<body>{done.stdout}</body>").iter("div"):
        if (key := division.get("id", "").removeprefix("ref-")) in records:
            entries[key] = _styled_pieces(division, italic=False)
    return entries


def _styled_pieces(element: etree._Element, *, italic: bool) -> Example:
    if element.get("class") == "csl-left-margin":
        return []
    italic = italic or element.tag in ("em", "i", "u") or element.get("class") == "underline"
    pieces = [Piece(OTHER, element.text or "", italic)]
    for child in element:
        pieces += [*_styled_pieces(child, italic=italic), Piece(OTHER, child.tail or "", italic)]
    return pieces


def _labelled(pieces: Example, record: Record) -> Example | None:
    """None when the style printed words that cannot be traced to a field."""
    text = "".join(piece.text for piece in pieces)
    tokens = tokenize(text)
    words = [fold(word) for word in tokens.words]
    labels = [""] * len(words)
    for field in ("title", "container-title", "publisher", "genre", "publisher-place"):
        label = "periodical" if field == "container-title" and record["type"].startswith("article") else field
        _mark_phrase(words, labels, record.get(field, ""), label)
    for role in ("author", "editor"):
        _mark_names(tokens.words, labels, record.get(role, []), role)
    _mark_numbers(words, labels, record)
    strays = [word for word, label in zip(tokens.words, labels, strict=True) if not label and not is_link(word)]
    if "author" not in labels or any(word.lower() not in marker_words() and len(word) > 1 for word in strays):
        return None
    italics = [piece.italic for piece in pieces for _ in piece.text]
    cuts = [len(text) - len(text.lstrip()), *tokens.starts[1:], len(text.rstrip())]
    example: Example = []
    for label, start, end, first in zip(labels, cuts, cuts[1:], tokens.starts, strict=False):
        piece = Piece(label or OTHER, text[start:end], italics[first])
        if example and (example[-1].label, example[-1].italic) == (piece.label, piece.italic):
            piece = piece._replace(text=example.pop().text + piece.text)
        example.append(piece)
    return example


def _mark_phrase(words: list[str], labels: list[str], value: str, label: str) -> None:
    wanted = [fold(word) for word in words_of(value)]
    for start in range(len(words) if wanted else 0):
        stretch = slice(start, start + len(wanted))
        if words[stretch] == wanted and not any(labels[stretch]):
            labels[stretch] = [label] * len(wanted)
            return


def _mark_names(words: list[str], labels: list[str], people: list[dict[str, str]], role: str) -> None:
    parts = {fold(word) for person in people for part in person.values() for word in words_of(part)}
    letters = {piece[0] for part in parts for piece in part.split("-") if piece}
    families = {fold(word) for person in people for word in words_of(person.get("family") or person["literal"])}

    def fits(index: int) -> bool:
        word = fold(words[index])
        initials = words[index].isupper() and len(word) < 5 and letters.issuperset(word.replace("-", ""))
        return not labels[index] and (word in parts or initials or word in ("and", "und", "et", "al", "e", "y"))

    start = end = next((index for index, word in enumerate(words) if fold(word) in families and not labels[index]), -1)
    while start > 0 and fits(start - 1):
        start -= 1
    while 0 <= end < len(words) and fits(end):
        end += 1
    labels[start:end] = [role] * (end - start)


def _mark_numbers(words: list[str], labels: list[str], record: Record) -> None:
    meanings: dict[str, str] = {record[field]: field for field in ("volume", "issue", "edition") if field in record}
    for field in ("issued", "accessed"):
        if field in record:
            parts = record[field]["date-parts"][0]
            meanings |= dict.fromkeys(map(str, parts), field)
            if len(parts) > 1:
                meanings |= {fold(name): field for name, month in month_numbers().items() if month == parts[1]}
                meanings[MONTH_NAMES[parts[1] - 1].lower()] = field
    first_page = record.get("page", "").partition("-")[0]
    for index, word in enumerate(words):
        if labels[index]:
            continue
        before = labels[index - 1]
        if word == first_page or (before == "page" and words[index - 1] == first_page and word.isdigit()):
            labels[index] = "page"
        elif before == "edition" and word in ("ed", "edn", "edition", "aufl"):
            labels[index] = "edition"
        else:
            labels[index] = meanings.get(re.sub(r"^0+|(?<=\d)[a-z]+$", "", word), "")
