"""xBib, a small language for cleaning bibliographies, and the actions behind it."""
