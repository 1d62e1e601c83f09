"""From text to values. What one cell leaves open is settled by its whole column."""
