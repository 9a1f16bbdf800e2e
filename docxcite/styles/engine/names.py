"""cs:names: lists of people, with their labels and what stands in for them."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache

from docxcite.model import Person
from docxcite.styles.engine import markup
from docxcite.styles.engine.decoration import decoration
from docxcite.styles.engine.locales import Locale
from docxcite.styles.engine.nodes import Node, whole_number
from docxcite.styles.engine.rendering import Render, Rendering
from docxcite.styles.engine.works import split_particle
from docxcite.text.names import initials

END_OF_PART = "\x02"
END_OF_NAME = "\x01"
"""In a key to sort by, these put "Lee, Z." before "Lee Roy, A.", and "Lee, A., Zorn" before "Lee, A. B."."""

_UNSPACED_SCRIPT = re.compile("[\u3040-\u9fff\uac00-\ud7af]+")
_ARTICLE = re.compile(r"(?i)\A(?:an?|the) ")
_NOTHING = Node("", {})
_initials = lru_cache(maxsize=8192)(initials)


class Names:
    """`inherited` has the attributes of the style and of its citation or bibliography.

    `layout` is the element whose children say how to print: `node` itself, unless that is a bare substitute.
    """

    def __init__(
        self, node: Node, layout: Node, substitutes: Sequence[Render], inherited: Mapping[str, str], locale: Locale
    ) -> None:
        self._roles, self._substitutes, self._locale = node.get("variable").split(), substitutes, locale
        self._delimiter = node.get("delimiter", inherited.get("names-delimiter", ""))
        self._decorate = decoration(node)
        self._list = NameList(layout, inherited, locale)
        self._label = layout.child("label")
        self._decorate_label = decoration(self._label or _NOTHING)
        tags = [child.tag for child in layout.children]
        self._label_leads = "label" in tags and "name" in tags[tags.index("label") :]

    def __call__(self, rendering: Rendering) -> str:
        is_first = rendering.author is None and not rendering.substituting
        lists = {role: people for role in self._roles if (people := rendering.take(role, tuple))}
        if "editor" in lists and lists["editor"] == lists.get("translator") and self._locale.term("editortranslator"):
            lists = {"editortranslator" if role == "editor" else role: people for role, people in lists.items()}
            del lists["translator"]
        if not lists:
            text = self._substitute(rendering)
        elif self._list.counts:
            text = str(sum(self._list.how_many(rendering, len(people)) for people in lists.values()))
        else:
            text = markup.join((self._role(rendering, *each) for each in lists.items()), self._delimiter)
        if text and is_first:
            rendering.author = text
            if rendering.hide_author:
                return ""
            if not rendering.first_names:  # a title stands in for them
                rendering.first_names = (text,)
                text = self._list.dash if self._list.dash and rendering.names_above == (text,) else text
        return self._decorate(text, rendering)

    def _role(self, rendering: Rendering, role: str, people: tuple[Person, ...]) -> str:
        text = self._list.of(rendering, people, role in rendering.work.reference.et_al)
        if self._label is None or rendering.sort_key:
            return text
        plural = {"always": True, "never": False}.get(self._label.get("plural"), len(people) > 1)
        label = self._decorate_label(self._locale.term(role, self._label.get("form", "long"), plural), rendering)
        return markup.join((label, text) if self._label_leads else (text, label))

    def _substitute(self, rendering: Rendering) -> str:
        was_substituting, rendering.substituting = rendering.substituting, True
        text = ""
        for substitute in self._substitutes:
            if text := substitute(rendering):
                rendering.found += 1
                break
        rendering.substituting = was_substituting
        return text


class NameList:
    """cs:name and cs:et-al: the people of one role."""

    def __init__(self, layout: Node, inherited: Mapping[str, str], locale: Locale) -> None:
        name, et_al = layout.child("name") or _NOTHING, layout.child("et-al") or _NOTHING
        shared = {"form": inherited.get("name-form", "long"), "delimiter": inherited.get("name-delimiter", ", ")}
        self._options = options = {**inherited, **shared, **name.attributes}
        self.counts = options["form"] == "count"
        self.dash = options.get("subsequent-author-substitute")
        self._delimiter = options["delimiter"]
        self._and = {"symbol": "&", "text": locale.term("and")}.get(options.get("and", ""), "")
        self._et_al, self._decorate_et_al = locale.term(et_al.get("term", "et-al")), decoration(et_al)
        self._looks, self._affixes = decoration(name, affixes=False), decoration(name, looks=False)
        parts = {part.get("name"): part for part in name.children}
        given, family = parts.get("given", _NOTHING), parts.get("family", _NOTHING)
        self._given_looks, self._given_affixes = decoration(given, affixes=False), decoration(given, looks=False)
        self._family_looks, self._family_affixes = decoration(family, affixes=False), decoration(family, looks=False)
        self._demotion = options.get("demote-non-dropping-particle", "display-and-sort")

    def of(self, rendering: Rendering, people: tuple[Person, ...], cut_short: bool) -> str:
        """`cut_short` says that the author typed "et al." after them."""
        shown = people[: self.how_many(rendering, len(people))]
        ends_with_last = self._et_al_option(rendering, "use-last") == "true" and len(people) > len(shown) + 1
        if rendering.sort_key:
            return "".join(map(self._to_sort_by, (*shown, people[-1]) if ends_with_last else shown))
        names = [self._name(rendering, person, n) for n, person in enumerate(shown)]
        names = [markup.marked("own case", name) if name[:1].islower() else name for name in names]  # bell hooks
        has_more = cut_short or len(shown) < len(people)
        if not rendering.first_names:
            # Nobody knows whether two typed "et al." are the same people.
            rendering.first_names = (*map(str, people), *([rendering.work.reference.id] if cut_short else ()))
            if self.dash is not None and (repeated := self._repeated(rendering, len(names))):
                if self._options.get("subsequent-author-substitute-rule", "complete-all") == "complete-all":
                    return self._affixes(self._looks(self.dash, rendering), rendering) or markup.marked("own case", "")
                names[:repeated] = [self.dash] * repeated
        delimiter, ending = self._delimiter, ""
        if ends_with_last and not cut_short:
            text = markup.join((*names, f"… {self._name(rendering, people[-1], len(shown))}"), delimiter)
        elif has_more:
            before = delimiter if self._takes_delimiter("et-al", shown) else " "
            text = markup.join(names, delimiter)
            ending = self._et_al and markup.glue(before, self._decorate_et_al(self._et_al, rendering))
        elif len(names) > 1 and self._and:
            before = delimiter if self._takes_delimiter("last", shown[:-1]) else " "
            text = markup.join((markup.join(names[:-1], delimiter), before, self._and, " ", names[-1]))
        else:
            text = markup.join(names, delimiter)
        return self._affixes(markup.glue(self._looks(text, rendering), ending), rendering)

    def how_many(self, rendering: Rendering, count: int) -> int:
        limit, first = (whole_number(self._et_al_option(rendering, name)) for name in ("min", "use-first"))
        added = rendering.work.names_shown if not rendering.sort_key and rendering.author is None else 0
        return min(max(first, added, 1), count) if 0 < limit <= count else count

    def _et_al_option(self, rendering: Rendering, name: str) -> str:
        return (
            (rendering.sort_key and rendering.sort_key.get(f"names-{name}"))
            or ("subsequent" in rendering.positions and self._options.get(f"et-al-subsequent-{name}"))
            or self._options.get(f"et-al-{name}", "")
        )

    def _repeated(self, rendering: Rendering, shown: int) -> int:
        """How many of the names give way to the dash."""
        rule = self._options.get("subsequent-author-substitute-rule", "")
        if not rule.startswith("partial"):
            return shown if rendering.first_names == rendering.names_above else 0
        same = [one == other for one, other in zip(rendering.first_names[:shown], rendering.names_above, strict=False)]
        return min([*same, False].index(False), 1 if rule == "partial-first" else shown)

    def _takes_delimiter(self, before: str, people: tuple[Person, ...]) -> bool:
        rule = self._options.get(f"delimiter-precedes-{before}", "contextual")
        if rule == "after-inverted-name":
            return not people[-1].literal and self._is_inverted(len(people) - 1)
        return rule == "always" or (rule == "contextual" and len(people) > 1)

    def _is_inverted(self, position: int) -> bool:
        order = self._options.get("name-as-sort-order")
        return order == "all" or (order == "first" and position == 0)

    def _given(self, person: Person, added: int) -> str:
        if not person.given or (self._options["form"] == "short" and not added):
            return ""
        if (mark := self._options.get("initialize-with")) is None:
            return person.given
        hyphen = self._options.get("initialize-with-hyphen") != "false"
        shorten = added < 2 and self._options.get("initialize") != "false"
        return _initials(person.given, mark, hyphen=hyphen, shorten=shorten)

    def _to_sort_by(self, person: Person) -> str:
        particle, family = split_particle(person) if self._demotion != "never" else ("", person.surname)
        family = _ARTICLE.sub("", family) if person.literal else family
        suffix = person.suffix if self._options["form"] != "short" else ""
        return f"{family}{END_OF_PART}{particle}{END_OF_PART}{self._given(person, 0)} {suffix}{END_OF_NAME}"

    def _name(self, rendering: Rendering, person: Person, position: int) -> str:
        if person.family and _UNSPACED_SCRIPT.fullmatch(person.family + person.given):
            return self._family_looks(person.family, rendering) + self._given_looks(person.given, rendering)
        added = rendering.work.given_names.get(person, 0) if rendering.positions else 0
        given = self._given_looks(self._given(person, added), rendering)
        surname = self._family_looks(person.surname, rendering)
        if not given:
            return self._family_affixes(surname, rendering)
        if not self._is_inverted(position):
            family = f"{surname} {person.suffix}".rstrip()
            given = self._given_affixes(given, rendering)
            return markup.join((given, self._family_affixes(family, rendering)), "" if given[-1].isspace() else " ")
        particle, family = split_particle(person) if self._demotion == "display-and-sort" else ("", person.surname)
        given = f"{given} {self._family_looks(particle.strip(), rendering)}" if particle else given
        family = self._family_affixes(self._family_looks(family, rendering) if particle else surname, rendering)
        parts = family, self._given_affixes(given, rendering), person.suffix
        return markup.join(parts, self._options.get("sort-separator", ", "))
