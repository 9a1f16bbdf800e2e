"""What real typing and real formatting do to a clean example."""

import random
import re

from docxcite.parse.tagger.features import OTHER
from docxcite.text.spelling import fold
from tools.training.examples import Example, Piece

_MARKS = ".,;:"
_INVENTED_ADDRESS = re.compile(r"example(\.\w+/)[\w/.]*\w")


def with_emphasis(example: Example, rng: random.Random) -> Example:
    """Italics where styles put them, and sometimes where people do: on a species, "et al." or the wrong title."""
    labels = {piece.label for piece in example}
    host = labels & {"periodical", "container-title"}
    chance = rng.random()
    targets = (host or {"title"}) if chance < 0.91 else {"title"} if chance < 0.955 else set()
    if host == {"container-title"} and not labels & {"editor", "page", "publisher-place"} and rng.random() < 0.5:
        targets = {"title"}  # APA and Harvard set a web page's title in italics, and not its site
        if rng.random() < 0.25:
            targets = {"title", "container-title"}
    if "periodical" in targets and rng.random() < 0.35:
        targets = targets | {"volume"}
    if rng.random() < 0.04:
        targets = targets | {rng.choice(("publisher", "issue", "genre", "collection-title", "author"))}
    pieces: Example = []
    for label, text, _ in example:
        if label in targets:
            inner = re.search(r"(?<=[.:] )\w.*|^[Ii]n\b", text) if rng.random() < 0.06 else None
            pieces += _marked(label, text, inner, inside=False) if inner else [Piece(label, text, True)]
        elif label == "title" and rng.random() < (0.1 if targets else 0.8):
            words = list(re.finditer(r"\w+(?: \w+)?", text))
            pieces += _marked(label, text, rng.choice(words), inside=True) if words else [Piece(label, text)]
        elif (et_al := re.search(r"et al", text)) and rng.random() < 0.3:
            pieces += _marked(label, text, et_al, inside=True)
        else:
            pieces.append(Piece(label, text))
    return pieces


def _marked(label: str, text: str, found: re.Match[str], *, inside: bool) -> Example:
    before, after = text[: found.start()], text[found.end() :]
    return [Piece(label, before, not inside), Piece(label, found[0], inside), Piece(label, after, not inside)]


def without_emphasis(example: Example) -> Example:
    return [Piece(label, text) for label, text, _ in example]


def with_faults(example: Example, rng: random.Random, count: int) -> Example:
    pieces = [piece for piece in example if piece.text]
    for _ in range(count):
        (index,) = rng.choices(range(len(pieces)), [len(piece.text) ** 0.5 + 1 for piece in pieces])
        pieces[index] = pieces[index]._replace(text=_fault(pieces[index].text, rng))
    return pieces


def _fault(text: str, rng: random.Random) -> str:
    if not text:
        return text
    kind = rng.random()
    marks = [at for at, letter in enumerate(text) if letter in _MARKS]
    if marks and kind < 0.5:
        at = rng.choice(marks)
        change = rng.choice((*_MARKS, "", "", " " + text[at]))
        return text[:at] + change + (text[at + 1 :].lstrip() if change and rng.random() < 0.25 else text[at + 1 :])
    at = rng.randrange(len(text))
    return text[:at] + rng.choice(("", text[at].swapcase(), text[at].swapcase(), " " + text[at])) + text[at + 1 :]


def with_habits(example: Example, rng: random.Random) -> Example:
    """Ways of typing that hold for a whole entry."""
    pieces = list(example)
    if rng.random() < 0.04:
        label = rng.choice(("author", "author", "title", "periodical"))
        pieces = [piece._replace(text=piece.text.upper()) if piece.label == label else piece for piece in pieces]
    if rng.random() < 0.03:
        pieces = [
            piece._replace(text=re.sub("[-–]", r" \g<0> ", piece.text)) if piece.label == "page" else piece
            for piece in pieces
        ]
    if rng.random() < 0.15 and pieces:
        pieces[-1] = pieces[-1]._replace(text=pieces[-1].text.rstrip(". "))
    if rng.random() < 0.02:
        pieces.append(
            Piece(OTHER, rng.choice((" [PubMed]", " [CrossRef] [Google Scholar]", " (in Chinese)", " Print.")))
        )
    return pieces


def with_telling_address(example: Example, rng: random.Random) -> Example:
    """An invented address that repeats the site's name and the title, as real ones often do."""
    if not any("example." in piece.text for piece in example):
        return example
    words = {label: re.findall(r"[a-z\d]+", fold(text)) for label, text, _ in example}
    names = [words[label] for label in ("container-title", "periodical", "publisher", "author") if label in words]
    name = (names[0] if rng.random() < 0.8 else rng.choice(names)) if names else []
    if not name and rng.random() < 0.4:
        name = words.get("title", [])[:1]
    host = "".join(name[:3]) if name and len(name) < 5 and rng.random() < 0.8 else "example"
    path = "-".join(words.get("title", [])[: rng.choice((2, 6, 20, 20))]) if rng.random() < 0.6 else ""
    address = rf"{host}\g<1>{path or 'page'}"
    return [piece._replace(text=_INVENTED_ADDRESS.sub(address, piece.text)) for piece in example]
