"""A voice's picture, name, author and terms."""

from PySide6.QtWidgets import QDialog, QGridLayout, QLabel, QPlainTextEdit, QVBoxLayout, QWidget

from engine.voices.library import VoiceInfo
from engine.voices.voice import Profile
from gui.dialogs import ok_cancel, run_dialog
from gui.i18n import tr
from gui.voices.facts import summary, title
from gui.voices.pictures import picture
from gui.widgets import ElidedLabel, plain_label, with_role

_PICTURE_PX = 72


class VoiceCard(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.picture = QLabel(scaledContents=True)
        self.picture.setFixedSize(_PICTURE_PX, _PICTURE_PX)
        self.name = with_role(ElidedLabel(), "title")
        self.author, self.details = ElidedLabel(), with_role(ElidedLabel(), "dim")
        self.terms = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.terms.setPlaceholderText(tr("No terms came with it. Ask its author what is allowed."))
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setHorizontalSpacing(12)
        grid.addWidget(self.picture, 0, 0, 3, 1)
        for row, label in enumerate((self.name, self.author, self.details)):
            grid.addWidget(label, row, 1)
        grid.addWidget(plain_label(tr("Terms and credit"), "heading"), 3, 0, 1, 2)
        grid.addWidget(self.terms, 4, 0, 1, 2)
        grid.setRowStretch(4, 1)

    def show_profile(self, name: str, profile: Profile, *credits: str) -> None:
        self.picture.setPixmap(picture(name, profile.picture))
        self.name.set_full_text(name)
        self.author.set_full_text(profile.author and tr("By {author}", author=profile.author))
        self.terms.setPlainText("\n\n".join(filter(None, (profile.terms, *credits))))

    def show_voice(self, voice: VoiceInfo) -> None:
        self.show_profile(voice.name, voice.profile, voice.credit, voice.licence)
        self.name.set_full_text(title(voice))
        styles = voice.styles and tr("Styles: {names}", names=", ".join(voice.styles))
        self.details.set_full_text(f"{summary(voice)} · {styles}" if styles else summary(voice))


def agrees_to_export(parent: QWidget, voice: VoiceInfo) -> bool:
    """Shows the terms again, if it came from a bank or with any."""
    if not (voice.profile.terms or voice.profile.known_as):
        return True
    dialog, card = QDialog(parent), VoiceCard()
    dialog.setWindowTitle(tr("Export the voice"))
    card.show_voice(voice)
    reminder = tr("Its author's terms bind this copy too. Share it only if they allow that.")
    layout = QVBoxLayout(dialog)
    layout.addWidget(card, 1)
    layout.addWidget(plain_label(reminder, "warning", wrap=True))
    layout.addWidget(ok_cancel(dialog, tr("Export…")))
    dialog.resize(600, 460)
    return run_dialog(dialog)
