"""References for tests, written on one line."""

from docxcite.model import Date, Person, Reference

FIELDS = {"journal": "container-title", "doi": "DOI", "url": "URL", "place": "publisher-place"}


def person(name):
    if name.startswith("="):
        return Person(literal=name[1:])
    return Person(*name.split(", "))


def work(title="Tidal mixing in shallow northern lagoons", by="Okafor, Nneka", year=2014, **values):
    """`by` joins names with "; ". A name that begins with "=" is an organisation."""
    own = {name: values.pop(name) for name in list(values) if name in Reference.__dataclass_fields__}
    own.setdefault("type", "article-journal")
    own.setdefault("issued", Date(year))
    fields = {FIELDS.get(name, name): value for name, value in {"title": title, **values}.items() if value}
    names = {"author": tuple(map(person, by.split("; ")))} if by else {}
    return Reference(fields=fields, names=names, **own)
