"""Learn which words have a capital within a sentence, for sentence case.

    python -m tools.training.learn_capitals CORPUS

CORPUS has the folders train and raw, and typed/train.jsonl. The result is docxcite/text/sentence_case/learned.toml.
"""

import argparse
import json
import re
import textwrap
import zlib
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import Path

import numpy as np

from docxcite.model import StyledText
from docxcite.text.letter_case import is_english, with_case
from docxcite.text.lexicon import word_set
from docxcite.text.sentence_case.signs import letter_signs, signs, signs_around
from docxcite.text.sentence_case.titles import decide_what_is_known, words_of
from docxcite.text.sentence_case.usage import WORD, Usage
from docxcite.text.sentence_case.word_lists import LEARNED, WordLists
from docxcite.text.spelling import fold
from tools.benchmarks.sentence_case import is_in_sentence_case
from tools.training.corpus import read_corpus

_HEADER = """\
# Written by tools/training/learn_capitals.py, from the titles in the training data of AnyStyle (BSD-2-Clause) and
# GROBID (CC-BY-4.0), which their contributors labelled, and from the other sources in docs/reference/styles.md.
"""
_TIMES_FOR_A_NAME = 2
_FOLDS = 5
_TIMES_FOR_A_SIGN = 4
_WEIGHT_OF_A_LISTED_WORD = 0.15
_ROUNDS, _RATE, _SMOOTHING, _SPARSENESS = 300, 0.5, 1.0, 0.25
_STORABLE = re.compile(r"[!#-\[\]-~]+")

Example = tuple[list[str], bool, float]
"""A word's signs, whether it is a name, and how much it counts."""


def titles_in(corpus: Path) -> list[str]:
    titles = ["".join(p.text for p in example if p.label == "title") for example in read_corpus(corpus / "train")]
    typed = (corpus / "typed" / "train.jsonl").read_bytes().splitlines()
    titles += [json.loads(line)["gold"].get("title", "") for line in typed]
    return sorted({title.strip(" .,;:“”\"'") for title in titles} - {""})


def names_in(corpus: Path) -> set[str]:
    """Of people and places, to learn what names look like."""
    pieces = (piece for example in read_corpus(corpus / "train") for piece in example)
    texts = (piece.text for piece in pieces if piece.label in ("author", "editor", "publisher-place"))
    return {fold(word) for text in texts for word in re.findall(r"[^\W\d_]{3,}", text) if word.istitle()}


def sentences_in(corpus: Path) -> list[str]:
    texts = (path.read_text(encoding="utf-8") for path in sorted((corpus / "raw").glob("*.txt")))
    return [sentence for text in texts for sentence in re.split(r"\n|(?<=\w{3})[.;] ", text)]


def _is_english(text: str) -> bool:
    words = set(WORD.findall(text.lower()))
    foreign = len(words & word_set("function_word") - {"in", "a", "an", "on"})
    return len(words & word_set("title_telling")) > foreign or (not foreign and is_english(text))


def _word_lists(titles: Sequence[str], prose: Usage) -> dict[str, str]:
    """Sentences from notes and references are full of journals and headings, so they teach only common words."""
    usage = Usage(titles)
    plain = {word: counts for word, counts in usage.spellings.items() if word.isalpha() and len(word) > 1}
    names = {word for word in plain if usage.usual(word) != word and prose.usual(word) != word}
    common = {word for word in plain if word not in names}
    common |= {word for word in prose.spellings if prose.usual(word) == word and word.isalpha() and len(word) > 2}
    sure = {word for word in names if max(usage.alone[word], plain[word][word.upper()]) >= _TIMES_FOR_A_NAME}
    phrases = [pair for pair, count in usage.pairs.items() if count >= _TIMES_FOR_A_NAME and common.intersection(pair)]
    return {
        "common": " ".join(sorted(fold(word) for word in common if word.isascii())),
        "names": " ".join(sorted(usage.usual(word) for word in sure if fold(word).isascii())),
        "phrases": ", ".join(sorted(" ".join(pair).title() for pair in phrases if prose.pairs[pair] >= 0)),
        "weights": "",
    }


def learn(titles: Sequence[str], sentences: Sequence[str], names: set[str]) -> dict[str, str]:
    """The weights are for words that the lists lack, so each title is read with lists made from the other titles."""
    prose, english = Usage(filter(_is_english, sentences)), list(filter(_is_english, titles))
    learned = _word_lists(english, prose)
    common = set(learned["common"].split())
    examples: list[Example] = []
    for fold_number in range(_FOLDS):
        others = [title for title in english if _fold_of(title) != fold_number]
        lists = WordLists(_word_lists(others, prose))
        for title in english:
            if _fold_of(title) == fold_number and is_in_sentence_case(title):
                examples += _examples_in(title, lists)
    listed = [*((word, False) for word in sorted(common)), *((name, True) for name in sorted(names - common))]
    examples += [(["in-a-list", *letter_signs(word)], is_name, _WEIGHT_OF_A_LISTED_WORD) for word, is_name in listed]
    weights = _fitted(examples)
    return learned | {"weights": " ".join(f"{sign}={weights[sign]}" for sign in sorted(weights) if sign != "in-a-list")}


def _fold_of(title: str) -> int:
    """Variants of one title fall together."""
    return zlib.adler32(title.lower()[:15].encode()) % _FOLDS


def _examples_in(title: str, lists: WordLists) -> Iterator[Example]:
    words, truth = words_of(StyledText(with_case(title, "title"))), words_of(StyledText(title))
    decide_what_is_known(words, lists, Usage())
    is_free = [False, *(not re.search(r"[:?!]|\w\w\. ", a.typed + b.gap) for a, b in pairwise(words))]
    for at, (word, true) in enumerate(zip(words, truth, strict=True)):
        if not word.spelling:
            if is_free[at]:
                yield signs(words, at, lists), true.typed.istitle(), 1
            word.decide(bool(at) and true.typed.istitle())
    for at, (word, true) in enumerate(zip(words, truth, strict=True)):
        if word.is_presumed and is_free[at]:
            yield signs_around(words, at, lists), true.typed.istitle(), 1


def _fitted(examples: Sequence[Example]) -> dict[str, int]:
    """Logistic regression by AdaGrad, whose small weights are pulled to nothing so that few need storing."""
    counts = Counter(sign for found, _, _ in examples for sign in set(found))
    kept = sorted(sign for sign, count in counts.items() if count >= _TIMES_FOR_A_SIGN and _STORABLE.fullmatch(sign))
    index = {sign: n for n, sign in enumerate(kept)}
    rows, columns = np.array([(n, index[s]) for n, (found, _, _) in enumerate(examples) for s in found if s in index]).T
    truth, importance = np.array([example[1:] for example in examples], dtype=float).T
    weights, squares = np.zeros(len(kept)), np.full(len(kept), 1e-6)
    for _ in range(_ROUNDS):
        odds = np.bincount(rows, weights[columns], len(examples))
        errors = (1 / (1 + np.exp(-odds)) - truth) * importance
        slope = np.bincount(columns, errors[rows], len(kept)) + _SMOOTHING * weights
        squares += slope**2
        rate = _RATE / np.sqrt(squares)
        weights -= rate * slope
        weights = np.sign(weights) * np.maximum(np.abs(weights) - rate * _SPARSENESS, 0)
    return {sign: tenths for sign, weight in zip(kept, weights, strict=True) if (tenths := round(10 * weight))}


def _wrapped(words: str) -> str:
    return textwrap.fill(words, 120, break_on_hyphens=False)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("corpus", type=Path)
    corpus = parser.parse_args().corpus
    learned = learn(titles_in(corpus), sentences_in(corpus), names_in(corpus))
    lists = (f'{kind} = """\n{_wrapped(words)}"""\n' for kind, words in learned.items())
    LEARNED.write_text("\n".join((_HEADER, *lists)), encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
