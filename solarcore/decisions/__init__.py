"""What to do with an exposure: optima, schedules, rules of thumb, fits and yield."""
