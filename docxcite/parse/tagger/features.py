"""What the tagger sees of each word. The trainer and the decoder share this, so a change here needs retraining."""

import re
import unicodedata

from docxcite.model import StyledText
from docxcite.parse.tagger.knowledge import Knowledge
from docxcite.text.spelling import fold
from docxcite.text.tokens import Tokens, is_link

OTHER = "other"
LABELS = (
    OTHER,  # marker words, identifiers and notes
    "author",
    "editor",
    "translator",
    "issued",
    "accessed",
    "title",
    "periodical",
    "container-title",
    "collection-title",
    "volume",
    "issue",
    "page",
    "edition",
    "publisher",
    "publisher-place",
    "genre",
)
WORD_SLOTS = 9
GAP_SLOTS = 3
NO_CUES, UPRIGHT, EMPHASISED = range(3)
NO_ECHO, IN_HOST, IN_PATH = range(3)

_CLASS_SLOTS = 3
_SHORTEST_ECHO = 3
_LINK_PARTS = re.compile(r"(?:\w+://)?(?:www\.)?([^/]*)(.*)")
_REPEATS = re.compile(r"(.)\1{2,}")
_SPACES = re.compile(r"\s+")
_DIGIT = re.compile(r"\d")
_PUNCTUATION = str.maketrans(
    {
        **dict.fromkeys("‐‑‒−", "-"),
        **dict.fromkeys("—―", "–"),
        **dict.fromkeys("“”„«»《》", '"'),
        **dict.fromkeys("‘’‚‹›`´", "'"),
        **dict(zip("，。；：（）［］．、", ",.;:()[].,", strict=True)),
        **dict.fromkeys("\u200b\u200e\u00ad\ufeff", ""),
    }
)


def _shape(word: str) -> str:
    if word.isascii() and word.isalpha():
        if word.islower():
            return "x"
        if word.istitle() and len(word) > 1:
            return "Xx"
    shape = "".join(
        "X"
        if letter.isupper()
        else "x"
        if letter.islower()
        else "d"
        if letter.isdigit()
        else "L"
        if letter.isalpha()
        else letter
        for letter in word[:24]
    )
    return re.sub("x+", "x", _REPEATS.sub(r"\1\1\1", shape))


def word_features(word: str, knowledge: Knowledge) -> list[str]:
    """Exactly WORD_SLOTS features, the word itself first. An empty slot is ""."""
    if is_link(word):
        return ["w=", "shape=doi" if "10." in word and "/" in word else "shape=link", *[""] * (WORD_SLOTS - 2)]
    plain = fold(word)
    if word[-1].isdigit() or word[0].isdigit():
        if knowledge.year.fullmatch(word):
            return ["w=", "shape=year" + "x" * (len(word) - 4), *[""] * (WORD_SLOTS - 2)]
        value = f"value={min(int(word[:4]).bit_length(), 10)}" if word.isdecimal() else ""
        zero = "zero" if word[0] == "0" else ""
        return [f"w={_DIGIT.sub('0', plain)}", f"shape={_shape(word)}", value, zero, *[""] * (WORD_SLOTS - 4)]
    classes = [f"class={kind}" for kind in knowledge.classes.get(plain, ())]
    script = "" if plain.isascii() else unicodedata.name(word[0], "?").partition(" ")[0]
    size = len(plain)
    return [
        f"w={plain}",
        f"shape={_shape(word)}",
        f"size={script}{size if size < 6 else min(size // 3 * 3, 15)}",
        f"first={plain[:4]}" if size > 3 else "",
        f"last2={plain[-2:]}" if size > 2 or script == "CJK" else "",
        f"last4={plain[-3 if script == 'CJK' else -4 :]}" if size > 4 else "",
        *(classes + [""] * _CLASS_SLOTS)[:_CLASS_SLOTS],
    ]


def gap_features(gap: str, side: str) -> list[str]:
    """The punctuation on one side ("<" or ">") of a word: whole, and by its two ends for gaps never seen whole."""
    gap = _REPEATS.sub(r"\1\1", _SPACES.sub(" ", gap.translate(_PUNCTUATION)))
    marks = gap.replace(" ", "")
    return [f"{side}={gap}", f"{side}first={marks[:1]}", f"{side}last={marks[-1:]}"]


def cues(text: StyledText, tokens: Tokens) -> list[int]:
    """Upright type only means something in an entry that has emphasis elsewhere."""
    spans = text.emphasis
    if not spans:
        return [NO_CUES] * len(tokens.words)
    marks = bytearray(len(text.text) + 1)
    for start, end in spans:
        marks[start:end] = b"\1" * (end - start)
    found = [UPRIGHT + marks[(start + end) // 2] for start, end in zip(tokens.starts, tokens.ends, strict=True)]
    return found if UPRIGHT in found and EMPHASISED in found else [NO_CUES] * len(found)


def echoes(tokens: Tokens) -> list[int]:
    """Which words the entry's address repeats. Its host tends to name the site, and its path the title."""
    link = next((word for word in tokens.words if "." in word and is_link(word) and "10." not in word), "")
    if not link or not (parts := _LINK_PARTS.match(link.lower())):
        return [NO_ECHO] * len(tokens.words)
    host, path = parts.groups()
    words = (word if len(word) >= _SHORTEST_ECHO else " " for word in map(str.lower, tokens.words))
    return [IN_HOST if word in host else IN_PATH if word in path else NO_ECHO for word in words]
