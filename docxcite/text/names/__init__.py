"""People and organisations, from typed lists and from the fields of files."""
