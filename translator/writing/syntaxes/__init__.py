"""One writer for each syntax that people read. Each gives its text piece by piece, in a stable order."""
