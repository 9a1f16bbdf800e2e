"""Train the tagger and write its weights into the package. Needs the `train` extra, pandoc and the CSL styles."""

import argparse
import json
import random
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import numpy as np
import torch

from docxcite.model import StyledText
from docxcite.model.styled_text import merge_spans
from docxcite.parse.tagger.features import LABELS, cues, gap_features, word_features
from docxcite.parse.tagger.knowledge import Knowledge, current_knowledge
from docxcite.parse.tagger.network import WEIGHTS
from docxcite.text.tokens import tokenize
from tools.training import noise
from tools.training.corpus import read_corpus
from tools.training.examples import Example, Piece, text_of, word_labels
from tools.training.grammar import Grammar
from tools.training.model import Tagger
from tools.training.rendering import render_records

STYLES = 240
REAL_AN_EPOCH = 11_000
RENDERED_AN_EPOCH = 4_000
INVENTED_AN_EPOCH = 22_000
BATCH = 48
LEARNING_RATE = 0.006
Batch = tuple[torch.Tensor, ...]


def epoch_examples(
    real: list[Example], rendered: list[Example], grammar: Grammar, rng: random.Random
) -> Iterator[Example]:
    """Every epoch has new invented entries, new cues and new faults."""
    unformatted = rng.sample(real, min(len(real), REAL_AN_EPOCH)) + [
        grammar.example() for _ in range(INVENTED_AN_EPOCH)
    ]
    formatted = [noise.with_emphasis(example, rng) for example in unformatted]
    for example in formatted + rng.sample(rendered, min(len(rendered), RENDERED_AN_EPOCH)):
        example = noise.with_habits(example if rng.random() < 0.35 else noise.without_emphasis(example), rng)
        yield noise.with_faults(example, rng, rng.choice((0, 0, 0, 0, 0, 0, 1, 1, 2, 4)))


def frequent_features(real: list[Example], invented: list[Example], knowledge: Knowledge) -> list[str]:
    """Row 0 is for everything else. A word seen once or twice would only be learnt by heart."""
    counts: Counter[str] = Counter()
    for examples, weight in ((real, 3), (invented, 1)):
        tokens = [tokenize(text_of(example)) for example in examples]
        for word, count in Counter(word for entry in tokens for word in entry.words).items():
            counts.update(dict.fromkeys(word_features(word, knowledge), count * weight))
        for gap, count in Counter(gap for entry in tokens for gap in entry.gaps).items():
            counts.update(dict.fromkeys(gap_features(gap, "<") + gap_features(gap, ">"), count * weight))
    return ["", *sorted(feature for feature, count in counts.items() if feature and count >= 12)]


class Encoder:
    def __init__(self, features: list[str], knowledge: Knowledge) -> None:
        rows = {feature: row for row, feature in enumerate(features)}
        self._word = cache(lambda word: [rows.get(feature, 0) for feature in word_features(word, knowledge)])
        self._gap = cache(lambda gap, side: [rows.get(feature, 0) for feature in gap_features(gap, side)])

    def batches(self, examples: Iterator[Example] | list[Example], rng: random.Random) -> list[Batch]:
        by_length = defaultdict(list)
        for example in examples:
            if len(encoded := self._encode(example)) > 1:
                by_length[len(encoded)].append(encoded)
        batches = []
        for entries in by_length.values():
            rng.shuffle(entries)
            for part in np.array_split(np.stack(entries), -(-len(entries) // BATCH)):
                table = torch.from_numpy(part)
                batches.append((table[..., :-2], table[..., -2], table[..., -1]))
        rng.shuffle(batches)
        return [batch for batch in batches if len(batch[0]) > 2]

    def _encode(self, example: Example) -> np.ndarray:
        """One row a word: its features, its cue and its label."""
        ends = np.cumsum([len(piece.text) for piece in example]).tolist()
        italic = merge_spans(
            (end - len(piece.text), end) for piece, end in zip(example, ends, strict=True) if piece.italic
        )
        text = StyledText(text_of(example), italic)
        tokens = tokenize(text.text)
        columns = (tokens.words, tokens.gaps, tokens.gaps[1:], cues(text, tokens), word_labels(example, tokens))
        return np.array(
            [
                [*self._word(word), *self._gap(before, "<"), *self._gap(after, ">"), cue, LABELS.index(label)]
                for word, before, after, cue, label in zip(*columns, strict=False)
            ],
            np.int64,
        )


def rendered_examples(grammar: Grammar, styles: Path, cached: Path | None, rng: random.Random) -> list[Example]:
    if cached and cached.exists():
        return [[Piece(*piece) for piece in example] for example in json.loads(cached.read_text(encoding="utf-8"))]
    examples = render_records(grammar, styles, STYLES, rng)
    if not examples:
        raise SystemExit(f"{styles}: pandoc rendered nothing with the styles here. Give their folder with --styles.")
    if cached:
        cached.write_text(json.dumps(examples), encoding="utf-8")
    return examples


def train(arguments: argparse.Namespace) -> None:
    torch.manual_seed(arguments.seed)
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    rng = random.Random(arguments.seed)
    corpus = read_corpus(arguments.corpus)
    held_out = [example for example in corpus if zlib.crc32(text_of(example).encode()) % 25 == 0]
    real = [example for example in corpus if zlib.crc32(text_of(example).encode()) % 25]
    rendering_rng = random.Random(arguments.seed + 1)
    rendered = rendered_examples(Grammar(real, rendering_rng), arguments.styles, arguments.cache, rendering_rng)
    grammar = Grammar(real, rng)
    knowledge = current_knowledge()
    features = frequent_features(real, list(epoch_examples([], rendered, grammar, rng)), knowledge)
    print(f"{len(real)} real entries, {len(rendered)} rendered, {len(features)} features", flush=True)
    encoder, model = Encoder(features, knowledge), Tagger(len(features))
    dense = [parameter for parameter in model.parameters() if parameter is not model.vectors.weight]
    optimisers = (torch.optim.AdamW(dense, weight_decay=0.02), torch.optim.SparseAdam([model.vectors.weight]))
    checks = encoder.batches(held_out, rng)
    for epoch in range(arguments.epochs):
        model.train()
        batches = encoder.batches(epoch_examples(real, rendered, grammar, rng), rng)
        for step, batch in enumerate(batches):
            (model.loss(*batch) / BATCH).backward()
            torch.nn.utils.clip_grad_norm_(dense, 5)
            for optimiser in optimisers:
                optimiser.param_groups[0]["lr"] = LEARNING_RATE * (1 - (epoch + step / len(batches)) / arguments.epochs)
                optimiser.step()
                optimiser.zero_grad()
        model.eval()
        with torch.no_grad():
            loss = sum(float(model.loss(*batch)) for batch in checks) / sum(len(batch[0]) for batch in checks)
        print(f"epoch {epoch + 1}: loss {loss:.3f} an entry on {len(held_out)} held out", flush=True)
    model.save(arguments.output, features)
    knowledge.save_beside(arguments.output)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="the folder that holds anystyle/ and grobid/")
    parser.add_argument("--styles", type=Path, default=Path("/usr/share/citation-style-language/styles"))
    parser.add_argument("--cache", type=Path, help="keep pandoc's results in this file, and use them again")
    parser.add_argument("--output", type=Path, default=WEIGHTS)
    parser.add_argument("--epochs", type=int, default=16)
    parser.add_argument("--seed", type=int, default=1)
    train(parser.parse_args())
