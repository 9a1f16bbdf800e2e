"""Small papers whose entries carry their own reading, as {field|text}, so that no test hangs on the parser."""

import re
import zipfile
from dataclasses import dataclass, replace
from pathlib import Path

from lxml import etree

from docxcite.formats import sources
from docxcite.formats.provenance import typed_text
from docxcite.lists import find_entries
from docxcite.model import Candidate, Doubt, FieldSpan, Reference, Status
from docxcite.parse.build import build_reference
from docxcite.parse.repeats import resolve_repeats
from docxcite.read import read_document
from docxcite.word.rewriting import Options, Plan, changed_parts
from tests.read.build import HANGING, docx_parts, heading, p, zipped
from tools.checks.rewrite_safety import Original, rewrite_and_check
from tools.checks.styles_against_pandoc import starred
from tools.checks.word_views import View

_MARK = re.compile(r"\{([\w-]+)\|([^}]*)\}")
_READINGS = {}


def entry(marked, kind="article-journal", doubt=""):
    """The text to type, with its *italics*. Its reading is kept for `reviewed`."""
    text, spans = "", []
    for n, piece in enumerate(pieces := _MARK.split(marked.replace("*", ""))):
        if n % 3 == 2:
            spans.append(FieldSpan(pieces[n - 1], len(text), len(text) + len(piece)))
        text += piece * (n % 3 != 1)
    _READINGS[text] = (kind, spans, doubt)
    return _MARK.sub(r"\2", marked)


def article(authors, year, title, numbers="{volume|12}({issue|3}), {page|45-67}", doubt=""):
    marked = f"{{author|{authors}}} ({{issued|{year}}}). {{title|{title}}}. *{{container-title|Journal of Tides}}*"
    return entry(f"{marked}, {numbers}.", doubt=doubt)


def ieee(authors, year, title):
    return entry(
        f"{{author|{authors}}}, “{{title|{title}}},” *{{container-title|Journal of Tides}}*, vol. {{volume|12}}, "
        f"no. {{issue|3}}, pp. {{page|45–67}}, {{issued|{year}}}."
    )


ABARA = article("Abara, N.", 2019, "Mud and memory")
CHEN = article("Chen, L., Diaz, M., & Ek, O.", 2018, "Salt wedges")
DU = article("Du, X., & Le, T.", 2011, "Blooms in spring")
YOUNG = entry(
    "{author|Young, P.} ({issued|2005}). *{title|Tide tables}*. {publisher-place|Leith}: {publisher|Harbour Press}.",
    "book",
)
APA = [ABARA, CHEN, DU, YOUNG]
APA_TEXT = "Tables exist (Young, 2005, p. 4). Du and Le (2011) saw mud (Chen et al., 2018; Abara, 2019)."
IEEE = [
    ieee("P. Young", 2005, "Tide tables"),
    ieee("X. Du and T. Le", 2011, "Blooms in spring"),
    ieee("L. Chen, M. Diaz, and O. Ek", 2018, "Salt wedges"),
    ieee("N. Abara", 2019, "Mud and memory"),
]
IEEE_TEXT = "Tables exist [1, p. 4]. Du and Le [2] saw mud [3], [4]."


def hanging(entries):
    return [p(text, properties=HANGING) for text in entries]


def labelled(entries):
    return hanging(f"[{n}]\t{text}" for n, text in enumerate(entries, 1))


def body(text=APA_TEXT, listed=None):
    return [text if text.startswith("<") else p(text), heading("References"), *(listed or hanging(APA))]


def reviewed(path):
    references = []
    for found in find_entries(read_document(path)):
        kind, spans, doubt = _READINGS[typed_text(Reference(entry=found))]
        moved = tuple(FieldSpan(field, start + found.start, end + found.start) for field, start, end in spans)
        reference = build_reference(found, Candidate(kind, moved, "hand"))
        reference = replace(resolve_repeats(reference, references[-1] if references else None), doubts=())
        references.append(
            replace(reference, status=Status.REVIEW, doubts=(Doubt.from_reason("", doubt),)) if doubt else reference
        )
    return references


@dataclass
class Rewritten:
    plan: Plan
    source: Path
    copy: Path

    @property
    def texts(self):
        """Of the paragraphs, with the changes accepted."""
        return View(self.copy, "accept").texts

    @property
    def styled(self):
        """With italics between stars."""
        return [starred(each.text) for each in read_document(self.copy).paragraphs if each.text.text]

    @property
    def codes(self):
        return [code.strip() for code in View(self.copy).codes]

    @property
    def accepted_codes(self):
        return [code.strip() for code in View(self.copy, "accept").codes]

    @property
    def changed(self):
        return changed_parts(self.plan)

    @property
    def comments(self):
        return list(View(self.copy).comments.values())

    @property
    def reasons(self):
        return " ".join(each.reason for each in self.plan.left_alone)

    @property
    def warnings(self):
        return " ".join(self.plan.warnings)

    @property
    def sources_root(self):
        return etree.fromstring(read_document(self.copy).word_sources)

    @property
    def sources(self):
        return {sources.tag_of(each): sources.from_element(each) for each in sources.source_elements(self.sources_root)}

    def part(self, name="word/document.xml"):
        with zipfile.ZipFile(self.copy) as archive:
            return archive.read(name).decode()


def write(path, blocks, alter=None, **parts):
    members = docx_parts(*blocks, **parts)
    path.write_bytes(zipped(alter(members) if alter else members))
    return path


def rewritten(source, options=None, edit=None):
    """Fails unless the copy has every safety property."""
    references, before = reviewed(source), source.read_bytes()
    copy = source.with_stem(f"{source.stem}-copy")
    original = Original(source, references)
    plan, faults = rewrite_and_check(original, copy, options or Options(), edit(references) if edit else references)
    assert faults == [], faults
    assert source.read_bytes() == before
    return Rewritten(plan, source, copy)
