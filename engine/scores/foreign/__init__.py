"""The formats that libresvip reads for us."""
