"""Words, "phrases", AND, OR, NOT and parentheses. A half-typed expression is read as far as it goes."""

import re
from dataclasses import dataclass

from docxcite.errors import DocxciteError
from docxcite.library.search.words import plain, without_latex

MAX_DEPTH = 30
_OPERATORS = ("AND", "OR", "NOT")
_TOKEN = re.compile(r"""["“„][^"“”]*["“”]? | [()] | [^\s()"“”„]+""", re.VERBOSE)


@dataclass(frozen=True, slots=True)
class Not:
    part: "Expression"


@dataclass(frozen=True, slots=True)
class All:
    parts: tuple["Expression", ...]


@dataclass(frozen=True, slots=True)
class Some:
    parts: tuple["Expression", ...]


Expression = str | Not | All | Some
"""A string is a word or phrase in plain form."""


def parse_expression(text: str, *, match_case: bool, side_by_side: type[All | Some]) -> Expression | None:
    """None when there are no words. `side_by_side` joins words that have no operator between them."""
    tokens = _TOKEN.findall(without_latex(text))
    if all(token in _OPERATORS for token in tokens):
        tokens = [f'"{token}"' for token in tokens]
    return _Parser(tokens, match_case, side_by_side).alternatives(depth=0)


def wanted_terms(expression: Expression) -> set[str]:
    """The words and phrases that are not under a NOT."""
    if isinstance(expression, str):
        return {expression}
    return set() if isinstance(expression, Not) else set().union(*map(wanted_terms, expression.parts))


def joined(kind: type[All | Some], parts: list[Expression | None]) -> Expression | None:
    present = tuple(part for part in parts if part)
    return kind(present) if len(present) > 1 else next(iter(present), None)


class _Parser:
    def __init__(self, tokens: list[str], match_case: bool, side_by_side: type[All | Some]) -> None:
        self._tokens = tokens[::-1]
        self._match_case = match_case
        self._side_by_side = side_by_side

    def alternatives(self, depth: int) -> Expression | None:
        if depth > MAX_DEPTH:
            raise DocxciteError(f"The search has parentheses more than {MAX_DEPTH} deep. Remove some.")
        parts = [self._conjunction(depth)]
        while self._take("OR"):
            parts.append(self._conjunction(depth))
        return joined(Some, parts)

    def _conjunction(self, depth: int) -> Expression | None:
        parts = [self._run(depth)]
        while self._take("AND"):
            parts.append(self._run(depth))
        return joined(All, parts)

    def _run(self, depth: int) -> Expression | None:
        """Words side by side. One that follows NOT is excluded, however the others are joined."""
        wanted: list[Expression | None] = []
        excluded: list[Expression] = []
        negated = False
        ends = ("AND", "OR", ")") if depth else ("AND", "OR")
        while self._tokens and self._tokens[-1] not in ends:
            if self._take("NOT"):
                negated = not negated
            elif part := self._atom(depth):
                if negated:
                    excluded.append(Not(part))
                else:
                    wanted.append(part)
                negated = False
        return joined(All, [joined(self._side_by_side, wanted), *excluded])

    def _atom(self, depth: int) -> Expression | None:
        if not self._take("("):
            return plain(self._tokens.pop(), self._match_case)
        inner = self.alternatives(depth + 1)
        self._take(")")
        return inner

    def _take(self, token: str) -> bool:
        if found := self._tokens[-1:] == [token]:
            self._tokens.pop()
        return found
