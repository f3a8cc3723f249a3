"""Signal analysis and the vocoders."""

import warnings

# pyworld and pysptk warn of this on import, and a user can do nothing about it.
warnings.filterwarnings("ignore", "pkg_resources is deprecated", module="pyworld|pysptk")
