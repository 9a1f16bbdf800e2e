"""Reading the AnyStyle and GROBID training sets, in their published forms."""

import re
from collections.abc import Iterator
from pathlib import Path

from lxml import etree

from docxcite.parse.tagger.features import OTHER
from docxcite.text.lexicon import any_of
from tools.training.examples import Example, Piece, text_of

_ANYSTYLE = {
    "author": "author", "editor": "editor", "translator": "translator", "director": "author", "date": "issued",
    "title": "title", "journal": "periodical", "container-title": "container-title", "source": "container-title",
    "collection-title": "collection-title", "volume": "volume", "pages": "page", "edition": "edition",
    "publisher": "publisher", "location": "publisher-place", "genre": "genre",
}  # fmt: skip
_GROBID = {
    "author": "author", "editor": "editor", "date": "issued", "title a": "title", "title j": "periodical",
    "title m": "container-title", "title s": "collection-title", "biblScope vol": "volume",
    "biblScope volume": "volume", "biblScope issue": "issue", "biblScope pp": "page", "biblScope page": "page",
    "publisher": "publisher", "orgName": "publisher", "orgName collaboration": "author",
    "pubPlace": "publisher-place", "note report": "genre", "idno report": "genre",
}  # fmt: skip
_ISSUE_MARK = rf"(?:{any_of('issue')}|№|n°|#)"
_VOLUME_THEN_ISSUE = re.compile(rf"(\D*\d+\w*)(\W+(?:{_ISSUE_MARK}\W*)?)(\w*\d.*|(?i:suppl).*)")
_ACCESS_DATE = re.compile(
    rf"(.*?{any_of('accessed')}\W*)((?:\w+\W+){{0,4}}?(?:19|20)\d\d(?:[-/]\d\d?[-/]\d\d?| [A-Z]\w\w \d\d?)?)(.*)"
)
_DATE_BEFORE_VOLUME = re.compile(r"[^;]*(?:19|20)\d\d[^;]*;\s*")
_EDITION = re.compile(rf"\W*(?:\d+\w*|{any_of('ordinal')})\W+{any_of('edition')}\W*")
_GENRE = re.compile(any_of("thesis", "report", "patent", "unpublished"))
_WRONG = {
    "volume": re.compile(r"\d\D+\d.*[,:(].*\d|[a-z]{8}"),
    "issue": re.compile(r"\d.*[,:;(].*\d|\b(?:19|20)\d\d\b"),
    "page": re.compile(r"^\d+(?:, | ?\(|:)\d"),
    "periodical": re.compile(r"[.,] (?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)\W*$|\d\W*$|\\"),
}
_PARSER = etree.XMLParser(recover=True, resolve_entities=False, collect_ids=False)


def read_corpus(folder: Path) -> list[Example]:
    found = [*_anystyle(folder / "anystyle"), *_grobid(folder / "grobid")]
    distinct = {text_of(example): example for example in map(_harmonised, found) if _is_sound(example)}
    return list(distinct.values())


def _anystyle(folder: Path) -> Iterator[Example]:
    for path in sorted(folder.glob("*.xml")):
        for sequence in etree.fromstring(path.read_bytes(), _PARSER):
            yield [
                Piece(_ANYSTYLE.get(part.tag, OTHER), re.sub(r"</?\w+>", "", part.text or "").strip() + " ")
                for part in sequence
                if part.tag != "citation-number"
            ]


def _grobid(folder: Path) -> Iterator[Example]:
    for path in sorted(folder.glob("*.xml")):
        for bibl in etree.fromstring(path.read_bytes(), _PARSER).iter("{*}bibl"):
            pieces = [Piece(OTHER, bibl.text or "")]
            for part in bibl.iterchildren("{*}*"):
                kind = part.get("level") or part.get("type") or part.get("unit") or ""
                label = _GROBID.get(f"{etree.QName(part).localname} {kind}".strip(), OTHER)
                pieces += [Piece(label, "".join(map(str, part.itertext()))), Piece(OTHER, part.tail or "")]
            yield [Piece(label, re.sub(r"\s+", " ", text)) for label, text, _ in pieces if text]


def _harmonised(example: Example) -> Example:
    """The same example under this project's labelling rules."""
    labels = [piece.label for piece in example]
    pieces: Example = []
    for label, text, _ in example:
        leads = all(piece.label == OTHER for piece in pieces)
        if label == "editor" and leads and "author" not in labels:
            label = "author"  # the marker word makes them editors afterwards
        elif label == "publisher" and leads and "title" in labels:
            label = "author"  # GROBID labels an organisation alike wherever it stands
        elif (
            label == "container-title"
            and "title" not in labels
            and not text_of(pieces).lower().rstrip(" :").endswith(" in")
        ):
            is_part = re.search(rf"^in\b|{any_of('conference')}", text, re.IGNORECASE)
            label = label if is_part or any(piece.label == "title" for piece in pieces) else "title"
        elif label == "publisher-place" and "periodical" in labels and re.fullmatch(r"U\W*S\W*A\W*", text):
            label = "periodical"  # the end of "Proc Natl Acad Sci USA"
        elif label == OTHER and _EDITION.fullmatch(text):
            label = "edition"
        elif label == OTHER and _GENRE.search(text) and len(text) < 50:
            label = "genre"
        elif (label == "genre" and not _GENRE.search(text) and not re.search(r"\d", text)) or (
            label == "edition" and text.lower().startswith("preprint")
        ):
            label = OTHER
        if label == "volume" and (dated := _DATE_BEFORE_VOLUME.match(text)):
            pieces.append(Piece("issued", dated[0]))
            text = text[dated.end() :]
        if label == "volume" and "issue" not in labels:
            pieces += _volume_and_issue(text, has_pages="page" in labels)
        elif label == OTHER and (found := _ACCESS_DATE.fullmatch(text)):
            pieces += map(Piece, (OTHER, "accessed", OTHER), found.groups())
        else:
            pieces.append(Piece(label, text))
    return _trimmed(pieces)


def _trimmed(pieces: Example) -> Example:
    filled = [index for index, piece in enumerate(pieces) if piece.text.strip()]
    pieces = pieces[filled[0] : filled[-1] + 1] if filled else []
    for index, strip in ((0, str.lstrip), (-1, str.rstrip)) if pieces else ():
        pieces[index] = pieces[index]._replace(text=strip(pieces[index].text))
    return pieces


def _volume_and_issue(text: str, *, has_pages: bool) -> Example:
    if re.match(rf"\W*{_ISSUE_MARK}|\(\d+\)", text) and not re.search(any_of("volume"), text):
        return [Piece("issue", text)]
    found = _VOLUME_THEN_ISSUE.fullmatch(text)
    if not found or found[2] in ("-", "–", "/"):
        return [Piece("volume", text)]
    is_page = not has_pages and found[2].strip() in (":", ",")
    return list(map(Piece, ("volume", OTHER, "page" if is_page else "issue"), found.groups()))


def _is_sound(example: Example) -> bool:
    """Leaves out fragments, several references labelled as one, and labels that are plainly wrong."""
    if any(label in _WRONG and _WRONG[label].search(text) for label, text, _ in example):
        return False
    fields = [index for index, piece in enumerate(example) if piece.label in ("title", "periodical")]
    if fields and any(len(text) > 30 for label, text, _ in example[: fields[0]] if label == OTHER):
        return False
    labels = [piece.label for piece in example if piece.label != OTHER]
    if labels and labels[0] in ("publisher", "publisher-place", "volume", "page"):
        return False
    once = all(labels.count(label) < 2 for label in ("author", "title", "periodical", "volume"))
    return once and len(set(labels)) > 1 and len(text_of(example)) < 900
