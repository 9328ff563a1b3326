"""Shop drawings of turned parts."""
