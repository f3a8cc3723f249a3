"""The names that Windows does not give to a file."""

import re

_DEVICE = re.compile(r"(con|conin\$|conout\$|prn|aux|nul|(com|lpt)[1-9¹²³]) *(\.|$)", re.IGNORECASE)
FORBIDDEN = re.compile(r'[\\/:*?"<>|\x00-\x1f]')


def is_device_name(name: str) -> bool:
    """Whatever its ending: con.wav is the console."""
    return bool(_DEVICE.match(name))
