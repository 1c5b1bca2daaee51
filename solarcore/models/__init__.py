"""Ways to turn a climate into light on tilted planes."""
