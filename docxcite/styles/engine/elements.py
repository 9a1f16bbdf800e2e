"""A style's citation or bibliography, compiled. A branch is compiled when a work first takes it."""

from collections.abc import Mapping
from functools import cache

from docxcite.styles.engine import markup, numbers
from docxcite.styles.engine.conditions import compile_condition
from docxcite.styles.engine.dates import compile_date
from docxcite.styles.engine.decoration import decoration, undecorated
from docxcite.styles.engine.locales import Locale
from docxcite.styles.engine.names import Names
from docxcite.styles.engine.nodes import Node, UnusableStyleError
from docxcite.styles.engine.rendering import Render, Rendering

_RANGED_VARIABLES = ("page", "locator", "issue", "volume")
_IDENTIFIERS = ("URL", "DOI")
_MOST_SORT_KEYS = 40


class Section:
    """`adds_year_suffix` says that the style has no place of its own for the "a" of 2020a."""

    def __init__(
        self, node: Node, root: Node, macros: Mapping[str, Node], locale: Locale, adds_year_suffix: bool
    ) -> None:
        if (layout := node.child("layout")) is None:
            raise UnusableStyleError(f"its {node.tag} has no layout")
        self.options = {**root.attributes, **node.attributes}
        self.layout = layout
        self.sort_keys = tuple(key for sort in node.all("sort") for key in sort.all("key"))
        if len(self.sort_keys) > _MOST_SORT_KEYS:
            raise UnusableStyleError(f"its {node.tag} is sorted by more than {_MOST_SORT_KEYS} keys")
        self._macros, self._locale, self._adds_year_suffix = macros, locale, adds_year_suffix
        self.macro = cache(self._macro)
        self.fields = [self._compile(child, "", None) for child in layout.children]
        """The layout's children. The first may be set apart, as a number in the margin is."""
        self._affixes, self._looks = decoration(layout, looks=False), decoration(layout, affixes=False)

    def render(self, rendering: Rendering) -> str:
        return markup.join([field(rendering) for field in self.fields])

    def enclose(self, text: str, rendering: Rendering) -> str:
        """Only a layout has its type face on its prefix and suffix too."""
        return self._looks(self._affixes(text, rendering), rendering)

    def _macro(self, name: str) -> Render:
        return _unless_empty(self._children(self._macros[name], "", None))

    def _children(self, node: Node, delimiter: str, substituted: Node | None) -> Render:
        children = [self._compile(child, delimiter, substituted) for child in node.children]
        if len(children) == 1:
            return children[0]

        def render(rendering: Rendering) -> str:
            text = ""
            for child in children:
                if piece := child(rendering):
                    text = markup.append(text, delimiter, piece) if text else piece
            return text

        return render

    def _compile(self, node: Node, delimiter: str, substituted: Node | None) -> Render:
        """`delimiter` is that of the group around it, and `substituted` the cs:names that it may stand in for."""
        match node.tag:
            case "choose":
                return self._choose(node, delimiter, substituted)
            case "names":
                return self._names(node, substituted)
            case "date":
                return compile_date(node, self._locale, self._adds_year_suffix)
            case "group":
                content = _unless_empty(self._children(node, node.get("delimiter"), substituted))
            case "label":
                content = self._label(node)
            case "text" | "number" if "variable" in node.attributes:
                content = self._variable(node)
            case "text" if node.get("macro"):
                content = self.macro(node.get("macro"))
            case "text" if "term" in node.attributes:
                content = self._term(node)
            case _:
                value = node.get("value")
                content = lambda rendering: value  # noqa: E731
        if (decorate := decoration(node)) is undecorated:
            return content
        return lambda rendering: decorate(text, rendering) if (text := content(rendering)) else ""

    def _choose(self, node: Node, delimiter: str, substituted: Node | None) -> Render:
        tests = list(enumerate(map(compile_condition, node.children)))
        branches: dict[int, Render] = {}

        def render(rendering: Rendering) -> str:
            for at, holds in tests:
                if holds(rendering):
                    if at not in branches:
                        branches[at] = self._children(node.children[at], delimiter, substituted)
                    return branches[at](rendering)
            return ""

        return render

    def _names(self, node: Node, substituted: Node | None) -> Render:
        layout = substituted if substituted and not node.children else node
        substitutes = [self._compile(child, "", layout) for each in node.all("substitute") for child in each.children]
        return Names(node, layout, substitutes, self.options, self._locale)

    def _variable(self, node: Node) -> Render:
        variable, form, is_number = node.get("variable"), node.get("form"), node.tag == "number"

        def render(rendering: Rendering) -> str:
            value: str | None = rendering.take(variable)
            if not value:
                return ""
            if form == "short":
                value = rendering.peek(f"{variable}-short") or value
            if variable in _IDENTIFIERS:
                return markup.marked("own case", value)
            if variable == "citation-label" and self._adds_year_suffix:
                return value + (rendering.take("year-suffix") or "")
            if variable == "page" or (variable == "locator" and rendering.label == "page"):
                dash = self._locale.term("page-range-delimiter") or "–"
                return numbers.with_ranges(value, dash, self.options.get("page-range-format", ""))
            if is_number and (variable != "number" or value.isdecimal()):  # a report's "12-345" is no range
                return numbers.in_form(value, form, variable, self._locale)
            return numbers.with_ranges(value) if variable in _RANGED_VARIABLES else value

        return render

    def _term(self, node: Node) -> Render:
        name = node.get("term")
        text = self._locale.term(name, node.get("form", "long"), node.get("plural") == "true")

        def no_date(rendering: Rendering) -> str:
            suffix = "year-suffix" not in rendering.printed and rendering.take("year-suffix")
            return f"{text}-{suffix}" if suffix else text

        if name == "preprint":
            return lambda rendering: text if rendering.work.is_preprint else ""
        return no_date if name == "no date" and self._adds_year_suffix else lambda rendering: text

    def _label(self, node: Node) -> Render:
        variable, form = node.get("variable"), node.get("form", "long")
        plural = {"always": True, "never": False}.get(node.get("plural"))

        def render(rendering: Rendering) -> str:
            if not (value := rendering.peek(variable)):
                return ""
            term = rendering.label if variable == "locator" else variable
            return self._locale.term(term, form, numbers.is_plural(variable, value) if plural is None else plural)

        return render


def _unless_empty(content: Render) -> Render:
    """A group or macro vanishes when it asks for variables and finds none."""

    def render(rendering: Rendering) -> str:
        called, found = rendering.called, rendering.found
        text = content(rendering)
        if not text or (rendering.called > called and rendering.found == found):
            return ""
        rendering.found += 1
        return text

    return render
