"""Getting references out: the project file, exports and Word’s master list."""
