"""Where climates come from: the atlas, the services and files."""
