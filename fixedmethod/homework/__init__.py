"""Answer sheets, marking, a problem for each student, and gradebooks. Internal."""
