"""The questions about entries in doubt, and the answers to them."""
