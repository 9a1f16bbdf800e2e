"""Reading marked-up entries with a tree."""

from docxcite.parse.tree import Forest, load_forest
from docxcite.parse.tree.examples import field_texts, parse_example
from docxcite.parse.tree.forest import user_matcher
from docxcite.parse.tree.nodes import Tree


def entry(marked):
    return parse_example(marked).entry


def forest_of(*nodes, fragments=None):
    tree = Tree(nodes, fragments or {})
    tree.check()
    return Forest((user_matcher(tree),))


def match(forest, entry):
    return forest.match_all([entry])[0]


def readings(forest, marked):
    """Each candidate's fields, by its origin."""
    found = entry(marked)
    return {each.origin: field_texts(found, each.spans) for each in match(forest, found).candidates}


def fields(marked, forest=None):
    """The first candidate's fields, or None."""
    return next(iter(readings(forest or load_forest(), marked).values()), None)
