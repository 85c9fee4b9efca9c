"""Where results are kept: their stored bytes, their revisions and the readers' cache."""
