"""Files to take away: CSV, workbook, report, calendar and project."""
