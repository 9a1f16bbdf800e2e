"""Rules of the Word format that a careless edit breaks, and for which Word calls a file corrupt or loses text."""

import posixpath
import re
import zipfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import unquote

from lxml import etree

from tools.checks.word_views import STORIES, Element, attribute, name, text_parts

_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_TEXTS = ("t", "delText", "instrText", "delInstrText")
_HAVE_IDS = ("ins", "del", "moveFrom", "moveTo", "rPrChange", "pPrChange", "bookmarkStart")
# Each parent's children, as a pattern over their names. "x" is any other name.
_SEQUENCES = {
    "p": "(pPr )?((x|ins|del|sdt) )*",
    "r": "(rPr )?(x )*",
    "rPr": "(ins )?(del )?(x )*(rPrChange )?",
    "pPr": "(pStyle )?(x )*(numPr )?(x )*(ind )?(x )*(rPr )?(sectPr )?(pPrChange )?",
    "sdt": "(sdtPr )?(x )?(sdtContent )?",
    "tr": "(x )?(trPr )?((x|sdt) )*",
    "tc": "((x|p|sdt) )*(p|sdt) (x )*",
}
_NAMED = set(re.findall(r"\w+", " ".join(_SEQUENCES.values())))


def breaches(path: Path) -> set[str]:
    """Word's own files have some, so compare a copy's with its original's."""
    with zipfile.ZipFile(path) as archive:
        parts = {part: archive.read(part) for part in archive.namelist() if part.endswith((".xml", ".rels"))}
        found = set(_of_package(parts, [part for part in archive.namelist() if not part.endswith("/")]))
    roots = [etree.fromstring(parts[part]) for part in text_parts(list(parts))]
    kinds = {*_SEQUENCES, *_HAVE_IDS, *_TEXTS, "tbl", "id"}
    elements = [element for root in roots for element in root.iter(*(f"{{*}}{kind}" for kind in kinds))]
    return found | {breach for element in elements for breach in _of_element(element)} | set(_repeated_ids(elements))


def _of_package(parts: dict[str, bytes], names: list[str]) -> Iterator[str]:
    present = Counter(f"/{part}".lower() for part in names)
    rules = etree.fromstring(parts["[Content_Types].xml"])
    overrides = Counter(rule.get("PartName", "").lower() for rule in rules if name(rule) == "Override")
    extensions = {rule.get("Extension", "").lower() for rule in rules}
    yield from (f"{part} is there twice" for part, count in (present | overrides).items() if count > 1)
    yield from (f"{part} has a content type but no data" for part in overrides if part not in present)
    for part in present.keys() - overrides.keys():
        if part.rpartition(".")[2] not in extensions or "/itemprops" in part:
            yield f"{part} has no content type"
    is_strict = any(b"purl.oclc.org/ooxml/wordprocessingml" in parts.get(part, b"") for part in STORIES)
    for part, data in parts.items():
        if is_strict and re.search(rb"schemas\.openxmlformats\.org/(officeDocument|wordprocessingml)/", data):
            yield f"{part} is not strict"
        if part.endswith(".rels"):
            yield from _of_relationships(part, etree.fromstring(data), set(present))


def _of_relationships(part: str, root: Element, present: set[str]) -> Iterator[str]:
    folder = posixpath.dirname(posixpath.dirname(f"/{part}"))
    if len({link.get("Id") for link in root}) < len(root):
        yield f"ids repeat in {part}"
    for link in root:
        target = posixpath.normpath(posixpath.join(folder, unquote(link.get("Target", "")))).lower()
        if link.get("TargetMode") != "External" and target not in present:
            yield f"{part} points to {target}, which is missing"


def _of_element(element: Element) -> Iterator[str]:
    kind = name(element)
    if "wordprocessingml" not in str(element.tag):
        return
    if kind in _SEQUENCES:
        children = "".join(f"{name(child) if name(child) in _NAMED else 'x'} " for child in element)
        if not re.fullmatch(_SEQUENCES[kind], children):
            yield f"{kind} holds {children}"
    elif kind == "tbl" and next(element.iter("{*}tr"), None) is None:
        yield "a table has no row"
    elif kind in _TEXTS:
        text = element.text or ""
        if text != text.strip(" ") and element.get(_SPACE) != "preserve":
            yield f"the spaces around {text!r} would be lost"
        if kind.startswith("del") != (next(element.iterancestors("{*}del"), None) is not None):
            yield f"{text!r} is in a {kind}"
    elif kind in ("ins", "del") and any(name(child) in ("hyperlink", "p", "fldSimple") for child in element):
        yield f"{kind} holds more than runs"


def _repeated_ids(elements: list[Element]) -> Iterator[str]:
    ids: Counter[str] = Counter()
    for element in elements:
        if name(element) in _HAVE_IDS:
            ids[f"mark {attribute(element, 'id')}"] += 1
        elif name(element) == "id":
            ids[f"control {attribute(element, 'val')}"] += 1
        elif name(element) in ("p", "tr") and (paragraph := attribute(element, "paraId")):
            ids[f"paragraph {paragraph}"] += 1
    return (f"the id of {key} repeats" for key, count in ids.items() if count > 1)
