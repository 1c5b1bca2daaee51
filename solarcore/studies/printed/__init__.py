"""Figures as the papers print them. They are data: nothing here is computed or corrected."""
