"""The commands, each with the line that --help shows for it."""

COMMANDS = {
    "convert": "turn reference lists into CSV, Sources.xml and other formats",
    "check": "compare a document's citations with its reference list",
    "rewrite": "write the references back into a copy of a document",
    "transform": "clean a BibTeX file with an xBib script",
    "search": "search a library",
    "serve": "share a BibTeX library on web pages",
    "accounts": "manage who may sign in to a served library",
    "tree": "test, explain, import and export regex trees",
}
