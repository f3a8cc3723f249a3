import os

# Not on the user's screen, where a window manager and a real pointer would join in.
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
