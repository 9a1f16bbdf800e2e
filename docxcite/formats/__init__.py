"""File formats for bibliographies: one module a format, with `read` and `write`, behind one registry."""
