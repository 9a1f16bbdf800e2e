"""Printing one work as CSL 1.0.2 specifies. Each element of a style is compiled to a function of a `Rendering`."""
