"""A reference as projects and rewritten documents store it."""
