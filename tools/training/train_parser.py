"""Train the parser, and write what it learns into the package. Needs the `train` extra, pandoc and CSL styles."""

import argparse
import tempfile
from pathlib import Path

from docxcite.parse.learnt import LEARNT
from docxcite.parse.tagger.network import WEIGHTS, Network
from tools.training import train_confidence
from tools.training.train_tagger import Trainer
from tools.training.typed import FOLDS, example_of, fold_of, read_rows


def train(arguments: argparse.Namespace, work: Path) -> None:
    rows = read_rows(arguments.data / "corpus" / "typed" / "train.jsonl")
    general, folds = work / "general.npz", [work / f"fold{fold}.npz" for fold in range(FOLDS)]
    if not arguments.keep_tagger:
        trainer = Trainer(arguments.data / "corpus" / "train", arguments.styles, work, arguments.seed)
        trainer.general(arguments.epochs, arguments.start, general)
        for fold, path in enumerate(folds):
            trainer.tuned([example_of(row) for row in rows if fold_of(row) != fold], general, path)
        trainer.tuned(list(map(example_of, rows)), general, WEIGHTS)
    judge = train_confidence.Judge(arguments.data / "score.py")
    learnt, readings, risks = train_confidence.learn(train_confidence.HeldOut(rows, list(map(Network, folds))), judge)
    train_confidence.report(readings, risks, judge)
    train_confidence.save(learnt, LEARNT)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds score.py, corpus/train/ and corpus/typed/")
    parser.add_argument("--styles", type=Path, default=Path("/usr/share/citation-style-language/styles"))
    parser.add_argument("--work", type=Path, help="keep pandoc's results and the networks of the folds in this folder")
    parser.add_argument(
        "--keep-tagger", action="store_true", help="learn only types and risks, with the folds in --work"
    )
    parser.add_argument("--start", type=Path, help="go on from this general network, such as general.npz in --work")
    parser.add_argument("--epochs", type=int, default=27, help="of the general network")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    if arguments.keep_tagger and not arguments.work:
        parser.error("--keep-tagger needs the --work folder of an earlier run")
    with tempfile.TemporaryDirectory() as temporary:
        work = arguments.work or Path(temporary)
        work.mkdir(parents=True, exist_ok=True)
        train(arguments, work)


if __name__ == "__main__":
    main()
