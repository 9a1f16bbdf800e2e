"""The tests of cs:if and cs:else-if."""

from collections.abc import Callable

from docxcite.styles.engine.nodes import Node
from docxcite.styles.engine.numbers import is_numeric
from docxcite.styles.engine.rendering import Rendering

Test = Callable[[Rendering], bool]
_CONDITIONS = ("type", "variable", "is-numeric", "locator", "position", "disambiguate", "is-uncertain-date")


def compile_condition(branch: Node) -> Test:
    """A cs:else has no conditions, so all of them hold."""
    match = branch.get("match", "all")
    needs_all = match not in ("any", "none")
    tests = [_test(name, frozenset(values), needs_all) for name in _CONDITIONS if (values := branch.get(name).split())]
    if len(tests) == 1 and match != "none":
        return tests[0]

    def holds(rendering: Rendering) -> bool:
        for test in tests:
            if test(rendering) != needs_all:
                return match == "any"
        return match != "any"

    return holds


def _test(condition: str, values: frozenset[str], needs_all: bool) -> Test:
    """Whether all of the values pass, or else whether any does. A work has one type, so type="book map" means any."""
    match condition:
        case "type":
            return lambda rendering: rendering.work.reference.type in values
        case "variable" if needs_all:
            return lambda rendering: rendering.variables.keys() >= values
        case "variable":
            return lambda rendering: not rendering.variables.keys().isdisjoint(values)
        case "is-numeric":
            enough = all if needs_all else any
            return lambda rendering: enough(is_numeric(rendering.variables.get(name)) for name in values)
        case "locator":
            return lambda rendering: bool(rendering.locator) and rendering.label in values
        case "position" if needs_all:
            return lambda rendering: values <= rendering.positions
        case "position":
            return lambda rendering: not values.isdisjoint(rendering.positions)
        case "disambiguate":
            return lambda rendering: rendering.work.ambiguous and not rendering.is_told_by_note
    return lambda rendering: False  # an uncertain date keeps its own words, as in "ca. 1850"
