"""A collection of references, and what can be done to it."""
