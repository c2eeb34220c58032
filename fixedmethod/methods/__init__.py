"""Pure methods that return their steps as data. They know nothing of display. Internal."""
