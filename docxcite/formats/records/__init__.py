"""Other programs' records, as values by tag: tagged lines, XML elements, or the cells of a database's table."""
