from gui.settings import Settings


def test_two_editors_keep_each_others_settings(qapp, tmp_path):
    one, other = Settings(), Settings()
    one.update(theme="light")
    one.remember_file(tmp_path / "a.saezuri")
    other.update(language="ja")
    other.remember_file(tmp_path / "b.saezuri")
    stored = Settings().values
    assert (stored.theme, stored.language) == ("light", "ja")
    assert stored.recent_files == (str(tmp_path / "b.saezuri"), str(tmp_path / "a.saezuri"))
