"""Training the tagger's network."""

import json
import random
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path

import numpy as np
import torch

from docxcite.model import StyledText
from docxcite.model.styled_text import merge_spans
from docxcite.parse.tagger.features import LABELS, cues, echoes, gap_features, word_features
from docxcite.parse.tagger.knowledge import Knowledge, current_knowledge
from docxcite.text.tokens import tokenize
from tools.training import noise
from tools.training.corpus import read_corpus
from tools.training.examples import Example, Piece, text_of, word_labels
from tools.training.grammar import Grammar
from tools.training.model import Tagger, saved_features
from tools.training.rendering import render_records
from tools.training.typed import Mixer

STYLES = 120
REAL_AN_EPOCH = 11_000
RENDERED_AN_EPOCH = 4_000
INVENTED_AN_EPOCH = 22_000
BATCH = 48
RATE = 0.006
RATE_GOING_ON = 0.004
TUNING_RATE = 0.0025
TUNING_EPOCHS = 3
# Of a general epoch, mixed into each epoch of tuning so that nothing is forgotten.
GENERAL_SHARE_IN_TUNING = 0.25
Batch = tuple[torch.Tensor, ...]


def epoch_examples(
    real: list[Example], rendered: list[Example], grammar: Grammar, rng: random.Random, share: float
) -> Iterator[Example]:
    """Every epoch has new invented entries, new cues and new faults."""
    unformatted = rng.sample(real, min(len(real), int(share * REAL_AN_EPOCH))) + [
        noise.with_telling_address(grammar.example(), rng) for _ in range(int(share * INVENTED_AN_EPOCH))
    ]
    formatted = [noise.with_emphasis(example, rng) for example in unformatted]
    for example in formatted + rng.sample(rendered, min(len(rendered), int(share * RENDERED_AN_EPOCH))):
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
                batches.append((table[..., :-3], table[..., -3], table[..., -2], table[..., -1]))
        rng.shuffle(batches)
        return [batch for batch in batches if len(batch[0]) > 2]

    def _encode(self, example: Example) -> np.ndarray:
        """One row a word: its features, its cue, its echo and its label."""
        ends = np.cumsum([len(piece.text) for piece in example]).tolist()
        italic = merge_spans(
            (end - len(piece.text), end) for piece, end in zip(example, ends, strict=True) if piece.italic
        )
        text = StyledText(text_of(example), italic)
        tokens = tokenize(text.text)
        labels = map(LABELS.index, word_labels(example, tokens))
        columns = (tokens.words, tokens.gaps, tokens.gaps[1:], cues(text, tokens), echoes(tokens), labels)
        return np.array(
            [
                [*self._word(word), *self._gap(before, "<"), *self._gap(after, ">"), *rest]
                for word, before, after, *rest in zip(*columns, strict=False)
            ],
            np.int64,
        )


def rendered_examples(grammar: Grammar, styles: Path, cached: Path, rng: random.Random) -> list[Example]:
    if cached.exists():
        return [[Piece(*piece) for piece in example] for example in json.loads(cached.read_text(encoding="utf-8"))]
    examples = render_records(grammar, styles, STYLES, rng)
    if not examples:
        raise SystemExit(f"{styles}: pandoc rendered nothing with the styles here. Give their folder with --styles.")
    cached.write_text(json.dumps(examples), encoding="utf-8")
    return examples


def fit(model: Tagger, epochs: int, rate: float, batches_of_an_epoch: Callable[[], list[Batch]]) -> None:
    dense = [parameter for parameter in model.parameters() if parameter is not model.vectors.weight]
    optimisers = (
        torch.optim.AdamW(dense, weight_decay=0.02, fused=True),
        torch.optim.SparseAdam([model.vectors.weight]),
    )
    model.train()
    for epoch in range(epochs):
        batches, total = batches_of_an_epoch(), 0.0
        for step, batch in enumerate(batches):
            loss = model.loss(*batch) / BATCH
            loss.backward()
            total += loss.item()
            torch.nn.utils.clip_grad_norm_(dense, 5, foreach=True)
            for optimiser in optimisers:
                optimiser.param_groups[0]["lr"] = rate * (1 - (epoch + step / len(batches)) / epochs)
                optimiser.step()
                optimiser.zero_grad()
        print(f"  epoch {epoch + 1} of {epochs}: loss {total / len(batches):.3f}", flush=True)


class Trainer:
    """First the general tagger, which sees no typed list, then a short tuning of it on typed lists."""

    def __init__(self, corpus: Path, styles: Path, work: Path, seed: int) -> None:
        torch.manual_seed(seed)
        torch.set_num_threads(1)
        torch.set_flush_denormal(True)
        self._rng = random.Random(seed)
        self._real = read_corpus(corpus)
        rendering_rng = random.Random(seed + 1)
        cached = work / "rendered.json"
        self._rendered = rendered_examples(Grammar(self._real, rendering_rng), styles, cached, rendering_rng)
        self._knowledge = current_knowledge()

    def general(self, epochs: int, start: Path | None, output: Path) -> None:
        grammar = Grammar(self._real, self._rng)

        def examples(real: list[Example]) -> Iterator[Example]:
            return epoch_examples(real, self._rendered, grammar, self._rng, 1)

        features = frequent_features(self._real, list(examples([])), self._knowledge)
        self._train(features, start, epochs, RATE_GOING_ON if start else RATE, lambda: examples(self._real), output)

    def tuned(self, typed: list[Example], general: Path, output: Path) -> None:
        grammar = Grammar(self._real + typed, self._rng)
        mixer = Mixer(typed, self._rng)

        def examples() -> Iterator[Example]:
            yield from epoch_examples(self._real, self._rendered, grammar, self._rng, GENERAL_SHARE_IN_TUNING)
            for example in typed:
                for each in (example, mixer.with_other_values(example)):
                    plain = noise.without_emphasis(each) if self._rng.random() < 0.3 else each
                    yield noise.with_faults(plain, self._rng, self._rng.choice((0, 0, 0, 1)))

        features = sorted({*saved_features(general), *frequent_features(typed, [], self._knowledge)})
        self._train(features, general, TUNING_EPOCHS, TUNING_RATE, examples, output)

    def _train(
        self,
        features: list[str],
        start: Path | None,
        epochs: int,
        rate: float,
        examples: Callable[[], Iterator[Example]],
        output: Path,
    ) -> None:
        print(f"{output.name}: {len(features)} features", flush=True)
        encoder, model = Encoder(features, self._knowledge), Tagger(len(features))
        if start:
            model.load(start, features)
        fit(model, epochs, rate, lambda: encoder.batches(examples(), self._rng))
        self._knowledge.save_beside(output)
        model.save(output, features)
