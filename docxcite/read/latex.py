"""A LaTeX document, or the .bbl file that BibTeX wrote for one, as paragraphs. Nothing is run or included."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence

from docxcite.files import limits
from docxcite.model import StyledText
from docxcite.read.document import BULLET, Document, Paragraph
from docxcite.read.links import with_address
from docxcite.text import latex

_COMMENT = re.compile(r"(\\(?:url|href|doi|path)\{[^{}\n]*\}|\\.)|%.*(?:\n[ \t]*)?")
_BIBLIOGRAPHY = re.compile(r"\\begin\s*\{(?:mcite)?thebibliography\}")
_BREAK = re.compile(
    r"""\\ (?: (?P<entry> bibitem ) | (?P<item> item ) | (?P<heading> chapter | (?:sub)*section ) \*?
             | (?: begin | end ) \s* \{ [\w*]+ \} | par ) (?![a-zA-Z])
      | \n [ \t]* \n""",
    re.VERBOSE,
)
_COMMAND = re.compile(r"\\([a-zA-Z@]+)\*?")
_BRACKET = re.compile(r"\\.|[{}\[\]]", re.DOTALL)
_OWN_MACRO = re.compile(r"\\(?:(?:re)?newcommand\*?\s*\{?\\([a-zA-Z]+)\}?|def\\([a-zA-Z]+))\s*(?=\{)")
_PENALTY = re.compile(r"\\penalty\s*-?[0-9]+\s?")
_SKIP = re.compile(r"\\hskip\s*[0-9.]+\w\w(?:\s+(?:plus|minus)\s+[0-9.]+\w\w)*(?:\\relax)?")
_RULE = re.compile(r"\\leavevmode\\vrule[^\n,]*?width\s*[0-9]+pt")  # SIAM's dash for the same author
_CITE = re.compile(r"(?:[a-z]*cite[a-z]*|Cite[a-z]*)(?<!nocite)")
_LONGEST_ARGUMENT, _LONGEST_MACRO = 20_000, 200
_DEEPEST = 20
_HEADING = StyledText("References")

# What the commands of the common bibliography styles print, by their arguments.
_PRINTS = {
    "bibinfo": "{#2}", "bibfield": "{#2}", "BIBforeignlanguage": "{#2}", "foreignlanguage": "{#2}",
    "href@noop": "{#2}",
    "Eprint": "#2", "eprint": "arXiv:#1", "doi": "doi:\\url{#1}", "showDOI": "#1", "doibase": "https://doi.org/",
    "natexlab": "#1", "enquote": "“#1”", "bysame": "———", "urlprefix": "", "doiprefix": "doi:", "etalchar": "#1",
    "BibitemOpen": "", "BibitemShut": "#0", "EOS": "", "EndOfBibitem": "", "bibAnnoteFile": "#0", "label": "#0",
    "index": "#0", "selectlanguage": "#0", "BIBentryALTinterwordspacing": "", "BIBentrySTDinterwordspacing": "",
    "mciteBstWouldAddEndPuncttrue": "", "mciteBstWouldAddEndPunctfalse": "", "mciteSetBstMidEndSepPunct": "#3",
    "mcitedefaultseppunct": "", "harvardand": "and", "harvardyearleft": "(", "harvardyearright": ")", "MR": "#0",
    "nocite": "#0", "bibliographystyle": "#0", "bibliography": "#0", "maketitle": "", "newpage": "", "clearpage": "",
}  # fmt: skip
"""#0 is one argument that prints nothing."""


def latex_document(text: str, name: str) -> Document:
    """Entries are numbered as LaTeX numbers them, and each \\cite becomes those numbers."""
    text = _COMMENT.sub(lambda found: found[1] or "", text.replace("\r\n", "\n").replace("\r", "\n"))
    prints = _PRINTS | _own_macros(text)
    text = text.partition("\\begin{document}")[2].partition("\\end{document}")[0] or text
    pieces = list(_pieces(_RULE.sub("———", _SKIP.sub(" ", _PENALTY.sub("", text))), name))
    keys = (key for kind, key, _ in pieces if kind == "entry")
    numbers = {key: number for number, key in enumerate(keys, 1)}
    paragraphs: list[Paragraph] = []
    entries = 0
    for kind, _, source in pieces:
        links: list[tuple[str, str]] = []
        expanded = _expanded(source, prints, numbers, links.append)
        styled = with_address(latex.styled(expanded, latex.to_unicode(expanded)), links)
        entries += kind == "entry"
        if kind == "bibliography":
            paragraphs.append(Paragraph(_HEADING, ordinal=len(paragraphs), outline=1))
        elif styled:
            label = f"[{entries}]" if kind == "entry" else BULLET if kind == "item" else ""
            paragraphs.append(Paragraph(styled, ordinal=len(paragraphs), label=label, outline=int(kind == "heading")))
    return Document(name, tuple(paragraphs))


def _own_macros(text: str) -> dict[str, str]:
    """Those without arguments or further commands, such as a journal's name."""
    bodies = ((found[1] or found[2], _arguments(text, found.end(), 1)[0][0]) for found in _OWN_MACRO.finditer(text))
    return {
        name: body
        for name, body in bodies
        if len(body) < _LONGEST_MACRO and name not in _PRINTS and not set(body) & set("#@")
    }


def _pieces(text: str, name: str) -> Iterator[tuple[str, str, str]]:
    """Each paragraph's kind, key and LaTeX. In a bibliography, only \\bibitem starts one."""
    kind, key, start, is_listing = "", "", 0, False
    for count, found in enumerate(_BREAK.finditer(text)):
        limits.check_paragraphs(count, name)
        if found.start() < start or (is_listing and not (found["entry"] or "thebibliography" in found[0])):
            continue
        if found.start() - start > limits.LINE_CHARACTERS:
            raise limits.too_long(text[start:], "paragraph", limits.LINE_CHARACTERS, name)
        yield kind, key, text[start : found.start()]
        kind, key, start = found.lastgroup or "", "", found.end()
        if _BIBLIOGRAPHY.match(found[0]) or (kind == "entry" and not is_listing):
            is_listing = True
            if kind == "entry":
                yield "bibliography", "", ""
            else:
                kind = "bibliography"
        elif "thebibliography" in found[0]:
            is_listing = False
        if kind in ("entry", "heading"):
            (key,), start = _arguments(text, start, 1)
        if kind == "heading":
            yield kind, "", key
            kind = ""
    yield kind, key, text[start:]


def _expanded(
    text: str,
    prints: Mapping[str, str],
    numbers: Mapping[str, int],
    add_link: Callable[[tuple[str, str]], None],
    depth: int = 0,
) -> str:
    def inner(source: str) -> str:
        return _expanded(source, prints, numbers, add_link, depth + 1) if depth < _DEEPEST else source

    if text.count("{") - text.count("}") > _DEEPEST:  # every command would look far for its argument's end
        return text
    parts, at = [], 0
    while found := _COMMAND.search(text, at):
        parts.append(text[at : found.start()])
        at = found.end()
        if found[1] == "href":
            (address, words), at = _arguments(text, at, 2)
            parts.append(f"{{{(words := inner(words))}}}")
            add_link((latex.from_verbatim(inner(address)).replace("doi.org/ ", "doi.org/"), words))
        elif found[1] in prints:
            template = prints[found[1]]
            wanted = max((int(number) or 1 for number in re.findall("#([0-9])", template)), default=0)
            arguments, at = _arguments(text, at, wanted)
            filled = _filled(template, arguments)
            parts.append(inner(filled) if wanted or not depth else filled)
        elif _CITE.fullmatch(found[1]) and not found[1].startswith("citename"):
            (keys,), at = _arguments(text, at, 1)
            parts.append(f"[{', '.join(str(numbers.get(key.strip(), '?')) for key in keys.split(','))}]")
        else:
            parts.append(found[0])
    return "".join([*parts, text[at:]])


def _filled(template: str, arguments: Sequence[str]) -> str:
    return re.sub("#([0-9])", lambda number: arguments[int(number[1]) - 1] if number[1] != "0" else "", template)


def _arguments(text: str, at: int, count: int) -> tuple[list[str], int]:
    """The next arguments in braces, and where they end. Optional ones are passed over, and missing ones are empty."""
    arguments: list[str] = []
    while len(arguments) < count:
        start = at + len(ahead := text[at : at + _LONGEST_MACRO]) - len(ahead.lstrip())
        if text[start : start + 1] not in ("{", "[") or not (end := _end_of_group(text, start)):
            return arguments + [""] * (count - len(arguments)), at
        arguments += [text[start + 1 : end - 1]] * (text[start] == "{")
        at = end
    return arguments, at


def _end_of_group(text: str, start: int) -> int:
    closing, depth = "}" if text[start] == "{" else "]", 0
    for found in _BRACKET.finditer(text, start, start + _LONGEST_ARGUMENT):
        depth += (found[0] == "{") - (found[0] == "}")
        if found[0] == closing and not depth:
            return found.end()
    return 0
