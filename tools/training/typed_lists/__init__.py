"""Reference lists in the many ways that people type them, made up from a corpus of references."""
