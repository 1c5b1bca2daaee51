"""What each page shows, as sentences, charts and tables. Pages and the report both draw these."""
