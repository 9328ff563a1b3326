"""Finite elements: mesh, solve, rate, and write decks. Nothing here knows a particular machine."""
