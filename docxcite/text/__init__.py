"""What a name, a date, an identifier, a title's case and a key are, and the word lists. The only home of each."""
