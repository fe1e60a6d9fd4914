"""The steps of the planning rule."""
