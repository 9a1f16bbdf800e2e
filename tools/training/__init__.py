"""The parts of the tagger's trainer."""
