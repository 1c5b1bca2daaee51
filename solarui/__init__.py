"""The dashboard and the console command. Only ``solarcore`` has a public Python API."""
