"""Other programs' scores, a folder a format, and the report of what an import did."""
