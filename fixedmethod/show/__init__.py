"""Views of the steps: tables, derivations, pictures, widgets and exports. Internal."""
