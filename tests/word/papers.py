"""Small papers with a reference list, read and parsed as any document is."""

from dataclasses import replace
from functools import cache

from docxcite.lists import entries_from
from docxcite.model import Reference, Status
from docxcite.parse import ParseOptions, parse_entries
from docxcite.word.citations import find_citations
from tests.read.build import document, heading, p, run


def article(authors, year, title):
    return f"{authors} ({year}). {title}. *Journal of Tides*, 12(3), 45-67."


APA = {
    "abara": article("Abara, N.", 2019, "Mud and memory"),
    "abara21": article("Abara, N.", 2021, "Sand in winter"),
    "berg": article("van der Berg, P., & Roy, S.", 2015, "Dykes that fail"),
    "brown": article("Brown, K.", "n.d.", "Notes on eelgrass"),
    "chen": article("Chen, L., Diaz, M., & Ek, O.", 2018, "Salt wedges"),
    "chen-fox": article("Chen, L., Fox, T., Gill, R., & Ek, O.", 2012, "Brackish ponds"),
    "chen-hart": article("Chen, L., Hart, B., Gill, R., & Ek, O.", 2012, "Fresh ponds"),
    "du": article("Du, X., & Le, T.", 2011, "Blooms in spring"),
    "garcia": article("García Márquez, I.", 2004, "Ríos lentos"),
    "kim-a": article("Kim, A.", 2016, "Waves at night"),
    "kim-j": article("Kim, J.", 2016, "Waves by day"),
    "lee-a": article("Lee, A.", "2020a", "First light"),
    "lee-b": article("Lee, A.", "2020b", "Second light"),
    "mueller": article("Müller, H., & Øst, K.", 2009, "Watt und Wind"),
    "obrien": article("O’Brien-Hale, C.", "in press", "Kelp again"),
    "plato": "Spinola, B. (1998). *On currents*. Harbour Press. (Original work published 1781)",
    "tides": "*Tide tables of the north*. (2007). Harbour Press.",
    "who": "World Health Organization. (2014). *Bathing water*. Harbour Press.",
}
MLA = {
    "abara": "Abara, Nia. *Mud and Memory*. Harbour Press, 2019.",
    "berg": "Berg, Pia, and Sam Roy. *Dykes That Fail*. Harbour Press, 2015.",
    "chen": "Chen, Li, et al. *Salt Wedges*. Harbour Press, 2018.",
    "lee-first": "Lee, Ann. *First Light*. Harbour Press, 2001.",
    "lee-second": "Lee, Ann. *Second Thoughts*. Harbour Press, 2003.",
    "tides": "“Tide Tables of the North.” *Harbour News*, 3 May 2007, p. 4.",
}
_NAMES = ["Young", "Abara", "Moss", "Chen", "Roy", "Diaz", "Berg", "Ek", "Hart", "Fox", "Lee", "Gill"]
_TOPICS = ["Mud", "Sand", "Salt", "Kelp", "Reeds", "Crabs", "Gulls", "Eels", "Dunes", "Storms", "Ferries", "Nets"]
NUMBERED = {
    str(n): f"[{n}] A. {name}, “{topic} of the coast,” *Journal of Tides*, vol. {n}, no. 2, pp. 1-9, {2000 + n}."
    for n, (name, topic) in enumerate(zip(_NAMES, _TOPICS, strict=True), 1)
}


def raised(text):
    return run(text, '<w:vertAlign w:val="superscript"/>')


def paragraphs(*texts):
    """Text in ^carets^ is raised."""
    return [
        text
        if text.startswith("<w:")
        else p(*(raised(part) if n % 2 else part for n, part in enumerate(text.split("^"))))
        for text in texts
    ]


@cache
def _parsed(entries):
    listing = document(*map(p, entries))
    return parse_entries(entries_from(listing, range(len(entries))), ParseOptions(engine="tree"))


def paper(body, entries, *, unparsed=False, **notes):
    """The document and its references. With `unparsed`, the parser has failed on every entry."""
    entries = tuple(entries)
    read = document(*paragraphs(*body), heading("References"), *map(p, entries), **notes)
    first = next(i for i, each in enumerate(read.paragraphs) if each.text.text == "References") + 1
    found = entries_from(read, range(first, first + len(entries)))
    if unparsed:
        return read, [Reference(entry=entry, status=Status.FAILED) for entry in found]
    return read, [replace(ref, entry=entry) for ref, entry in zip(_parsed(entries), found, strict=True)]


def cite(text, entries, *, setting=(), **options):
    """The citations in `text`, and what each item says: a key if sure, "key?" if likely, and any problem."""
    read, references = paper([text, *setting], entries.values(), **options)
    keys = {reference.id: key for key, reference in zip(entries, references, strict=True)}
    citations = [citation for citation in find_citations(read, references) if citation.paragraph == 0]
    said = [
        (keys[item.reference.id] + "?" * (not item.sure) if item.reference else "") + (item.problem or "")
        for citation in citations
        for item in citation.items
    ]
    return citations, " ".join(said)
