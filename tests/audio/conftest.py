from tests.support.loopback import loopback  # noqa: F401
