"""A back end for mido with one keyboard, which tests play."""

import mido

NAMES = ["Midi Through:Midi Through Port-0 14:0", "Keys 49"]
opened = []


def get_devices(**_):
    return [{"name": name, "is_input": True, "is_output": False} for name in NAMES]


class Input(mido.ports.BaseInput):
    def _open(self, callback=None, **_):
        self.callback = callback
        opened.append(self)

    def _close(self):
        opened.remove(self)


def send(kind, **values):
    (port,) = opened
    assert port.name == "Keys 49"
    port.callback(mido.Message(kind, **values))
