"""A list's own way of writing, learned from its other entries, so that a correction looks as if the author typed it."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from functools import cached_property
from itertools import pairwise, product
from typing import NamedTuple

from docxcite.model import Person, Reference, Span, StyledText
from docxcite.model.types import DATE_FIELDS, FIELD_LABELS, NAME_FIELDS
from docxcite.text.names import ET_AL_WORDS, initials
from docxcite.text.years import ANY_YEAR_WITH_LETTER
from docxcite.word.rewriting.typed import END, START, Patch, Typed, in_place_of, is_glue, joined

_SAMPLE = 40
_AFTERWORDS = frozenset({"DOI", "URL", "accessed", "medium", "ISBN", "ISSN", "PMID"})
_ET_AL = re.compile(rf"[\s,;]*{ET_AL_WORDS}\.?")


class _Shape(NamedTuple):
    inverted: int
    """How many of a list's names have the surname first."""
    comma: str
    mark: str | None
    """What follows an initial, or None for given names in full."""
    capitals: bool

    def write(self, person: Person, position: int) -> str:
        family = person.surname.upper() if self.capitals else person.surname
        given = person.given if self.mark is None else initials(person.given, self.mark)
        if position < self.inverted:
            return self.comma.join(filter(None, (family, given, person.suffix)))
        return " ".join(filter(None, (given, family, person.suffix)))


_SHAPES = [_Shape(*choice) for choice in product((10**6, 0, 1), (", ", " "), (". ", ".", "", " ", None), (False, True))]


class _Names(NamedTuple):
    """A typed list of names, with all the shapes that would write it so."""

    shapes: list[_Shape]
    extent: Span
    joints: dict[str, str]


def _joint_kinds(count: int, cut_short: bool) -> list[str]:
    last = "middle" if cut_short else "pair" if count == 2 else "last"
    return [*["middle"] * (count - 2), last][: count - 1]


def _read_names(typed: Typed, role: str) -> _Names | None:
    people, text = typed.reference.names.get(role, ()), typed.text.text
    if not people or role not in typed.extents:
        return None
    start, end = typed.extents[role]
    fitting = []
    for shape in _SHAPES:
        pattern = "(.{1,8}?)".join(re.escape(shape.write(person, n)) for n, person in enumerate(people[:50]))
        if text.startswith(shape.write(people[0], 0), start) and (
            match := re.compile(pattern + r"(?!\w)").match(text, start, end + 2)
        ):
            fitting.append((shape, match))
    longest = max((match for _, match in fitting), key=lambda match: match.end(), default=None)
    if not longest or len(people) > 50 or not all(map(is_glue, longest.groups())):
        return None
    kinds = _joint_kinds(len(people), role in typed.reference.et_al)
    # "Lee A." fits with its stop and without, and the other entries tell which is meant. But it is no name in full.
    shapes = [shape for shape, _ in fitting]
    shortened = [shape for shape in shapes if shape.mark is not None and any(person.given for person in people)]
    return _Names(shortened or shapes, longest.span(), dict(zip(kinds, longest.groups(), strict=True)))


def _chain_within(model: Typed, fields: Collection[str]) -> list[str]:
    """All of a model's fields, but for an address and the like at its end. Empty unless they are among `fields`."""
    own = list(model.extents)[1:-1]
    while own and own[-1] not in fields and own[-1] in _AFTERWORDS:
        own.pop()
    chain = model.chain(START, own[-1]) if own and {*own} <= {*fields} else []
    return [*chain, END] if chain else []


def _closing(rest: StyledText) -> StyledText:
    """The ")." of "). Retrieved from …"."""
    marks = re.match(r"""[)\]”’"']*""", rest.text)
    return StyledText(f"{marks[0] if marks else ''}.")


class HouseStyle:
    def __init__(self, models: Sequence[Typed]) -> None:
        self._models = models

    def names(self, typed: Typed, role: str, corrected: Reference) -> Patch | None:
        """The whole list of names, written anew."""
        if not (own := _read_names(typed, role)):
            return None
        text, (start, end) = typed.text.text, own.extent
        others = self._name_lists[role == "author"]
        votes = Counter(shape for names in others for shape in names.shapes)
        shape = max(own.shapes, key=votes.__getitem__)
        cut_short = role in corrected.et_al
        new = self._written(corrected.names[role], cut_short, shape, [own], others)
        if new is None:
            return None
        if role in typed.reference.et_al and not cut_short:
            if not (et_al := _ET_AL.match(text, end)):
                return None
            end = et_al.end()
        elif cut_short and role not in typed.reference.et_al:
            new += " et al."
        ends_sentence = text[end - 1] == "." and re.match(r"\s+[^\s(]", text[end:]) and not cut_short
        return Patch(start, end, f"{new.removesuffix('.')}." if ends_sentence else new)

    def stretch(
        self, typed: Typed, first: str, last: str, corrected: Reference, wanted: Collection[str]
    ) -> tuple[Patch, list[str]] | None:
        """What goes between two fields, as in the entry that has the most of `wanted` there and nothing else.

        Returns the fields that it holds, too.
        """
        chains = [
            (model, chain)
            for model in self._models
            if model.reference.type == corrected.type
            and (chain := model.chain(first, last))
            and set(chain[1:-1]) <= set(wanted)
        ]
        for count in sorted({len(chain) for _, chain in chains}, reverse=True):
            texts = (self._imitated(model, chain, corrected) for model, chain in chains if len(chain) == count)
            made = Counter(text for text in texts if text is not None)
            for (text, fields), _ in made.most_common(1):
                if first in NAME_FIELDS and typed.text.text[typed.extents[first][1] :].startswith("."):
                    text = text if text.text.startswith(".") else StyledText.join([StyledText("."), text])
                return Patch(typed.extents[first][1], typed.extents[last][0], text), list(fields)
        return None

    def whole(self, reference: Reference) -> tuple[StyledText, tuple[str, ...]] | None:
        """A new entry, written like the one that has the most of its fields and no other. Returns those fields too."""
        filled = {field for field in FIELD_LABELS if reference.text_of(field)}
        models = (model for model in self._models if model.reference.type == reference.type)
        fitting = [(model, chain) for model in models if (chain := _chain_within(model, filled))]
        for count in sorted({len(chain) for _, chain in fitting}, reverse=True):
            alike = [(model, chain) for model, chain in fitting if len(chain) == count][:_SAMPLE]
            for made, _ in Counter(filter(None, (self._imitated(*each, reference) for each in alike))).most_common(1):
                return made
        return None

    def _imitated(
        self, model: Typed, chain: list[str], corrected: Reference
    ) -> tuple[StyledText, tuple[str, ...]] | None:
        pieces = []
        for above, field in pairwise(chain):
            # A chain may end before the model does, at the stop after its last field.
            is_cut = field == END and model.chain(above, END) != [above, END]
            pieces.append(_closing(model.between(above, END)) if is_cut else model.between(above, field))
            if field != chain[-1]:
                if (value := self._value(model, field, corrected)) is None:
                    return None
                pieces.append(in_place_of(model.text.slice(*model.extents[field]), value))
        text = joined(pieces)
        return text.strip() if chain[-1] == END and not text.text.strip() else text, tuple(chain[1:-1])

    def _value(self, model: Typed, field: str, corrected: Reference) -> str | None:
        """None if the model's markers would not fit: "pp." before one page, or "Eds." after one name."""
        shown, value = model.text.text[slice(*model.extents[field])], corrected.text_of(field)
        if field in NAME_FIELDS:
            names, people = _read_names(model, field), corrected.names[field]
            if not names or field in corrected.et_al or (len(people) > 1) != (len(model.reference.names[field]) > 1):
                return None
            written = self._written(people, False, names.shapes[0], [names], self._name_lists[field == "author"])
            return written and written.removesuffix(".")
        if field in DATE_FIELDS:
            is_plain_year = re.fullmatch(ANY_YEAR_WITH_LETTER, shown) and value[:4].isdecimal()
            return value if is_plain_year else None
        if field == "page":
            return value if ("-" in value) == ("-" in model.reference.text_of(field)) else None
        return value if shown.casefold() == model.reference.text_of(field).casefold() else None

    @staticmethod
    def _written(people: Sequence[Person], cut_short: bool, shape: _Shape, *examples: Sequence[_Names]) -> str | None:
        joints: dict[str, str] = {}
        for group in reversed(examples):
            alike = [names for names in group if any(other.inverted == shape.inverted for other in names.shapes)]
            for kind in ("middle", "pair", "last"):
                usual = Counter(names.joints[kind] for names in alike if kind in names.joints)
                joints |= {kind: max(usual, key=usual.__getitem__)} if usual else {}
        if final := joints.get("pair") or joints.get("last"):
            joints = {"middle": "; " if ";" in final else ", ", "pair": final, "last": final} | joints
        kinds = _joint_kinds(len(people), cut_short)
        if not joints.keys() >= set(kinds):
            return None
        names = (shape.write(person, n) for n, person in enumerate(people))
        return "".join(joint + name for joint, name in zip(["", *map(joints.__getitem__, kinds)], names, strict=True))

    @cached_property
    def _name_lists(self) -> dict[bool, list[_Names]]:
        """Those of authors, and those of the other roles, which most styles write another way."""
        return {are_authors: list(self._read_all(are_authors)) for are_authors in (True, False)}

    def _read_all(self, are_authors: bool) -> Iterator[_Names]:
        lists = [
            (model, role)
            for model in self._models
            for role in model.reference.names
            if (role == "author") == are_authors
        ]
        return filter(None, (_read_names(*each) for each in lists[:: len(lists) // _SAMPLE + 1]))
