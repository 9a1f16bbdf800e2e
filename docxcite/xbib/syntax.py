"""The grammar of xBib. What the names mean is in `script`."""

import re
from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from functools import cache
from typing import NamedTuple, cast

from lark import Lark, Token, Tree, UnexpectedCharacters, UnexpectedToken

from docxcite.errors import DocxciteError

# Early releases of the published tool named their files in the script, so `input` and `output` are taken too.
# Copies of its paper's first example end in "):".
_GRAMMAR = r"""
    start: (go | field | single)*
    go: "go" NAME "(" (item ("," item)* ","?)? ")" (";" | ":")
    field: FIELD argument argument ";"
    single: (INPUT | OUTPUT | MESSAGE) argument ";"
    item: SET NAME "to" argument | ACTION NAME argument? | (ENABLE | DISABLE) NAME
    argument: NAME | QUOTED | "(" argument ("," argument)* ","? ")"

    FIELD: "field"
    INPUT: "input"
    OUTPUT: "output"
    MESSAGE: "message"
    SET: "set"
    ACTION: "action"
    ENABLE: "enable"
    DISABLE: "disable"
    NAME: /\w[\w:.-]*/
    QUOTED: /['‘’][^'‘’\n]*['‘’]/ | /"[^"]*"/ | /“[^”]*”/
    %ignore /\s+/
    %ignore /\/\/[^\n]*/
    %ignore /\/\*.*?\*\//s
"""
_SHOWN = {
    "NAME": "a name",
    "QUOTED": "a value in quotes",
    "LPAR": '"("',
    "RPAR": '")"',
    "COMMA": '","',
    "SEMICOLON": '";"',
}
_SELDOM_MEANT = frozenset({"INPUT", "OUTPUT", "MESSAGE", "COLON", "$END"})
_CURES = {
    "'": "This quote is never closed. Add the closing '.",
    '"': 'This quote is never closed. Add the closing ".',
    "/*": "This comment is never closed. Add */.",
    "#": "Comments begin with //.",
    "%": "Comments begin with //.",
    "=": "Write: set NAME to VALUE.",
    "@": "This looks like BibTeX. Give the script first, then the .bib file.",
    **dict.fromkeys("[]{}", "Use round brackets."),
}


class Word(NamedTuple):
    """A name or value, without its quotes, and where it stands."""

    text: str
    source: str = ""
    line: int = 0
    column: int = 0

    def says(self, message: str) -> str:
        return f"{self.source}, line {self.line}, column {self.column}: {message}" if self.line else message

    def error(self, message: str) -> DocxciteError:
        return DocxciteError(self.says(message))

    def __str__(self) -> str:
        return '"{}"'.format(re.sub(r"[\s\x00-\x1f]+", " ", self.text[:60]))


class Instruction(NamedTuple):
    """One item of a `go`: in `go format (set line_wrap to 80)`, these are format, set, line_wrap and 80."""

    category: Word
    verb: Word
    name: Word
    arguments: list[Word]


class Statement(NamedTuple):
    """A `field`, `input`, `output` or `message`, or the head of a `go`."""

    verb: str
    subjects: list[Word]
    actions: list[Word]


def suggestion(word: str, known: Iterable[str]) -> str:
    """A question that names the nearest known word, or nothing."""
    names = {name.lower(): name for name in known}
    close = get_close_matches(word.lower()[:100], names, 1, 0.7)
    return f' Did you mean "{names[close[0]]}"?' if close else ""


def either(choices: Iterable[str]) -> str:
    *first, last = choices
    return f"{', '.join(first)} or {last}" if first else last


def parse(text: str, source: str) -> list[Instruction | Statement]:
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    try:
        commands = cast(list[Tree[Token]], _parser().parse(text).children)
    except UnexpectedCharacters as error:
        rest = text[error.pos_in_stream :]
        cure = _CURES.get(rest[:2]) or _CURES.get(rest[0], "Remove it, or put the value in quotes.")
        raise Word("", source, error.line, error.column).error(f"{rest[0]!r} is not expected here. {cure}") from error
    except UnexpectedToken as error:
        raise _explain(error, source) from error
    return [part for command in commands for part in _read_command(command, source)]


def _read_command(command: Tree[Token], source: str) -> Iterator[Instruction | Statement]:
    head, *rest = command.children
    parts = [[_word(token, source) for token in _tokens(part)] for part in rest]
    keyword = _word(cast(Token, head), source)
    if command.data == "go":
        yield Statement("go", [keyword], [])
        yield from (Instruction(keyword, verb, name, arguments) for verb, name, *arguments in parts)
    else:
        yield Statement(keyword.text, parts[0], parts[1] if command.data == "field" else [])


def _tokens(tree: Tree[Token] | Token) -> Iterator[Token]:
    """In order, without recursion: brackets may be nested to any depth."""
    waiting = [tree]
    while waiting:
        node = waiting.pop()
        if isinstance(node, Token):
            yield node
        else:
            waiting.extend(reversed(node.children))


def _word(token: Token, source: str) -> Word:
    return Word(token[1:-1] if token.type == "QUOTED" else str(token), source, token.line or 1, token.column or 1)


def _explain(error: UnexpectedToken, source: str) -> DocxciteError:
    token = error.token
    expected = sorted((error.accepts or error.expected) - _SELDOM_MEANT)
    wanted = either(_SHOWN.get(name, f'"{name.lower()}"') for name in expected)
    if token.type == "$END":
        end = Word("", source, token.end_line or 1, token.end_column or 1)
        return end.error(f"the script ends too early. Add {wanted}.")
    word = _word(token, source)
    if "NAME" in expected and token.isalpha():
        return word.error(f"expected {wanted}, not {word}. As a value, that word needs quotes.")
    keywords = [name.lower() for name in expected if name not in _SHOWN]
    hint = suggestion(word.text, keywords)
    if not hint and (missing := [name for name in ("SEMICOLON", "COMMA") if name in expected]):
        hint = f" Is a {_SHOWN[missing[0]]} missing before it?"
    return word.error(f"expected {wanted}, not {word}.{hint}")


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, parser="lalr", lexer="basic")
