"""The VTTI Tree Tool's .rgxt files."""
