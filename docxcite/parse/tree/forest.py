"""The shipped tree and the user's own, matched together."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from docxcite.files import same_file
from docxcite.files.locations import bundled, config_dir
from docxcite.model import Candidate, Entry
from docxcite.parse.tree.branches import Matcher
from docxcite.parse.tree.nodes import Node, Tree, TreeError
from docxcite.parse.tree.steps import Step, Walk
from docxcite.parse.tree.storage import parse_tree, read_tree, refusal
from docxcite.parse.tree.subject import Subject
from docxcite.parse.tree.walk import walk_all


@dataclass(frozen=True, slots=True)
class TreeResult:
    candidates: tuple[Candidate, ...] = ()
    closest: str = ""
    """When there is no candidate: the path of the node that left least of the entry unread."""
    timed_out: bool = False
    learned: bool = False
    """Whether the first candidate is a learned leaf's, and so needs `second_opinion`."""


@dataclass(frozen=True, slots=True)
class Forest:
    matchers: tuple[Matcher, ...]
    """The user's trees come first."""

    def match_all(self, entries: Sequence[Entry]) -> list[TreeResult]:
        """Quickest with a few hundred entries at a time."""
        subjects = list(map(Subject, entries))
        return list(map(_result, zip(*(walk_all(matcher, subjects) for matcher in self.matchers), strict=True)))


def _result(walks: Sequence[Walk]) -> TreeResult:
    candidates = tuple([walk.candidate(leaf) for walk in walks for leaf in walk.leaves])
    closest = None if candidates else closest_step(walks)
    learned = next((walk.leaves[0].branch.node.learned for walk in walks if walk.leaves), False)
    return TreeResult(candidates, closest.path if closest else "", any(walk.timed_out for walk in walks), learned)


def closest_step(walks: Sequence[Walk]) -> Step | None:
    return min(filter(None, (walk.closest for walk in walks)), key=lambda step: len(step.rest), default=None)


def user_tree_path() -> Path:
    return config_dir() / "tree.toml"


@cache
def shipped_matcher() -> Matcher:
    """The files in trees/ are the parts of one tree, in the order of their names."""
    parts = [parse_tree(path.read_text(encoding="utf-8")) for path in sorted(bundled("trees").glob("*.toml"))]
    fragments = {name: text for part in parts for name, text in part.fragments.items()}
    return Matcher(Tree(tuple(node for part in parts for node in part.nodes), fragments), "tree", {})


def user_matcher(tree: Tree) -> Matcher:
    """Compiled at once, so that a bad pattern is reported before any entry is read."""
    matcher = Matcher(tree, "user", shipped_matcher().tree.fragments)
    matcher.compile_all()
    return matcher


def tolerant_matcher(tree: Tree, progress: Callable[[int, int], None]) -> tuple[Matcher, dict[str, str]]:
    """For a tree that is being edited: a node with a bad pattern matches nothing, and its error is given by name."""
    matcher, errors = Matcher(tree, "user", shipped_matcher().tree.fragments), {}
    for done, (name, branch) in enumerate(matcher.branches.items()):
        progress(done, len(matcher.branches))
        try:
            matcher.compile(branch)
        except TreeError as error:
            errors[name] = str(error)
            branch.run = lambda *_: None
    return matcher, errors


def read_matcher(path: Path) -> Matcher:
    try:
        return user_matcher(read_tree(path))
    except TreeError as error:
        raise refusal(path, error) from error


def open_tree(path: Path) -> tuple[Matcher, tuple[Node, ...]]:
    """A tree and the nodes that this file adds to it. The shipped files and their folder stand for the shipped tree."""
    shipped = bundled("trees")
    if same_file(path, shipped):
        return shipped_matcher(), shipped_matcher().tree.nodes
    if path.suffix == ".toml" and same_file(path, shipped / path.name):
        return shipped_matcher(), parse_tree(path.read_text(encoding="utf-8")).nodes
    matcher = read_matcher(path)
    return matcher, matcher.tree.nodes


def load_forest(user_trees: Sequence[Path] = ()) -> Forest:
    own = user_tree_path()
    paths = list(dict.fromkeys(user_trees))
    if own.is_file() and not any(same_file(own, path) for path in paths):
        paths.append(own)
    return Forest((*map(read_matcher, paths), shipped_matcher()))
