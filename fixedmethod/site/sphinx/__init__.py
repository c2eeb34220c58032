"""The book's settings and its first page."""
