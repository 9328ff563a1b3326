"""Many designs from one: size, sweep, diff and watch."""
