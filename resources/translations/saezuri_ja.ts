<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="ja_JP">
<context>
    <name></name>
    <message>
        <source>No such file or directory</source>
        <comment>no-such-file</comment>
        <translation>ファイルまたはフォルダーがありません</translation>
    </message>
    <message>
        <source>Permission denied</source>
        <comment>no-permission</comment>
        <translation>アクセスが許可されていません</translation>
    </message>
    <message>
        <source>File exists</source>
        <comment>file-exists</comment>
        <translation>同じ名前のファイルがあります</translation>
    </message>
    <message>
        <source>Is a directory</source>
        <comment>is-a-directory</comment>
        <translation>ファイルではなくフォルダーです</translation>
    </message>
    <message>
        <source>Not a directory</source>
        <comment>not-a-directory</comment>
        <translation>フォルダーではありません</translation>
    </message>
    <message>
        <source>No space left on device</source>
        <comment>disk-full</comment>
        <translation>ディスクに空きがありません</translation>
    </message>
    <message>
        <source>Read-only file system</source>
        <comment>read-only-disk</comment>
        <translation>読み取り専用のディスクです</translation>
    </message>
    <message>
        <source>File name too long</source>
        <comment>name-too-long</comment>
        <translation>ファイル名が長すぎます</translation>
    </message>
    <message>
        <source>Input/output error</source>
        <comment>disk-error</comment>
        <translation>ディスクの読み書きに失敗しました</translation>
    </message>
    <message numerus="yes">
        <source>has more than the limit of {limit:,} bars</source>
        <comment>too-many-bars</comment>
        <translation>
            <numerusform>小節数が上限の {limit:,} を超えています</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{path}: Windows keeps the name {name} for a device; choose another</source>
        <comment>reserved-name</comment>
        <translation>
            <numerusform>{path}: {name} は Windows がデバイス用に予約している名前です。別の名前にしてください</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{path}: Windows does not allow {character} in a name</source>
        <comment>forbidden-character</comment>
        <translation>
            <numerusform>{path}: Windows では名前に {character} を使えません</numerusform>
        </translation>
    </message>
    <message>
        <source>another program may have it open; close it there, or use another name</source>
        <comment>in-use</comment>
        <translation>ほかのプログラムがこのファイルを開いている可能性があります。そちらで閉じるか、別の名前にしてください</translation>
    </message>
    <message>
        <source>it is a folder or a device, not a file</source>
        <translation>ファイルではなく、フォルダーかデバイスです</translation>
    </message>
    <message>
        <source>the file is read-only</source>
        <translation>ファイルが読み取り専用です</translation>
    </message>
    <message numerus="yes">
        <source>{path}: cannot write: {cause}</source>
        <comment>cannot-write</comment>
        <translation>
            <numerusform>{path}: 書き込めません: {cause}</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{path}: cannot make the folder: {cause}</source>
        <comment>cannot-make-folder</comment>
        <translation>
            <numerusform>{path}: フォルダーを作れません: {cause}</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>cannot read: {cause}</source>
        <comment>cannot-read</comment>
        <translation>
            <numerusform>読み込めません: {cause}</numerusform>
        </translation>
    </message>
    <message>
        <source>is a folder</source>
        <comment>is-a-folder</comment>
        <translation>フォルダーです</translation>
    </message>
    <message>
        <source>is not a plain file</source>
        <comment>not-a-plain-file</comment>
        <translation>通常のファイルではありません</translation>
    </message>
    <message numerus="yes">
        <source>is larger than the limit of {mb} MB</source>
        <comment>too-large</comment>
        <translation>
            <numerusform>大きさが上限の {mb} MB を超えています</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>has more than the limit of {limit:,} {things}</source>
        <comment>too-many</comment>
        <translation>
            <numerusform>{things}が上限の {limit:,} を超えています</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{what} is {text}, which is not a usable number</source>
        <comment>bad-number</comment>
        <translation>
            <numerusform>{what}が {text} で、使える数ではありません</numerusform>
        </translation>
    </message>
    <message>
        <source>its method is unknown</source>
        <comment>no-method</comment>
        <translation>不明な適応方式が指定されています</translation>
    </message>
    <message>
        <source>the strength is not between 0 and 1</source>
        <comment>bad-strength</comment>
        <translation>強さが 0 から 1 の範囲にありません</translation>
    </message>
    <message>
        <source>studio</source>
        <translation>スタジオ</translation>
    </message>
    <message numerus="yes">
        <source>{path}: not an audio or video file</source>
        <comment>not-audio</comment>
        <translation>
            <numerusform>{path}: 音声ファイルでも動画ファイルでもありません</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{path}: cannot delete: {cause}</source>
        <comment>cannot-delete</comment>
        <translation>
            <numerusform>{path}: 削除できません: {cause}</numerusform>
        </translation>
    </message>
    <message>
        <source>Default settings are in use. {reason}</source>
        <translation>既定の設定で起動しました。{reason}</translation>
    </message>
    <message>
        <source>Something went wrong ({reason}). Save your work.</source>
        <translation>問題が発生しました（{reason}）。作業を保存してください。</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>キャンセル</translation>
    </message>
    <message>
        <source>All files</source>
        <translation>すべてのファイル</translation>
    </message>
    <message>
        <source>Replace {names}?</source>
        <translation>{names} を置き換えますか？</translation>
    </message>
    <message>
        <source>Replace</source>
        <translation>置き換える</translation>
    </message>
    <message>
        <source>“{track}” needs the voice “{name}”.</source>
        <translation>「{track}」にはボイス「{name}」が必要です。</translation>
    </message>
    <message>
        <source>A voice is missing. Choose another, or import it in the voice studio.</source>
        <translation>ボイスが見つかりません。別のボイスを選ぶか、ボイススタジオでインポートしてください。</translation>
    </message>
    <message>
        <source>Export…</source>
        <translation>書き出す…</translation>
    </message>
    <message>
        <source>Sample rate</source>
        <translation>サンプリング周波数</translation>
    </message>
    <message>
        <source>Bit depth</source>
        <translation>ビット深度</translation>
    </message>
    <message>
        <source>Time range</source>
        <translation>範囲</translation>
    </message>
    <message>
        <source>Export audio</source>
        <translation>音声の書き出し</translation>
    </message>
    <message>
        <source>The mix</source>
        <translation>ミックス全体</translation>
    </message>
    <message>
        <source>The whole song</source>
        <translation>曲全体</translation>
    </message>
    <message>
        <source>The loop range</source>
        <translation>ループ範囲</translation>
    </message>
    <message>
        <source>The selection</source>
        <translation>選択範囲</translation>
    </message>
    <message>
        <source>Each track in its own file</source>
        <translation>トラックごとに別ファイル</translation>
    </message>
    <message>
        <source>{bits} bits</source>
        <translation>{bits} ビット</translation>
    </message>
    <message>
        <source>Export</source>
        <translation>書き出し</translation>
    </message>
    <message>
        <source>Format</source>
        <translation>形式</translation>
    </message>
    <message numerus="yes">
        <source>{path}: a track plays this file; choose another name</source>
        <comment>file-in-use</comment>
        <translation>
            <numerusform>{path}: トラックで使用中のファイルです。別の名前を選んでください</numerusform>
        </translation>
    </message>
    <message>
        <source>There is nothing to export.</source>
        <translation>書き出すものがありません。</translation>
    </message>
    <message>
        <source>Export subtitles</source>
        <translation>字幕を書き出す</translation>
    </message>
    <message>
        <source>Export score</source>
        <translation>楽譜の書き出し</translation>
    </message>
    <message>
        <source>All singing tracks</source>
        <translation>すべての歌唱トラック</translation>
    </message>
    <message>
        <source>Text encoding</source>
        <translation>文字コード</translation>
    </message>
    <message>
        <source>Exporting…</source>
        <translation>書き出しています…</translation>
    </message>
    <message>
        <source>The export was cancelled.</source>
        <translation>書き出しを中止しました。</translation>
    </message>
    <message>
        <source>The export failed.</source>
        <translation>書き出しに失敗しました。</translation>
    </message>
    <message>
        <source>Exported to {path}</source>
        <translation>{path} に書き出しました</translation>
    </message>
    <message>
        <source>Reading {name}…</source>
        <translation>{name} を読み込み中…</translation>
    </message>
    <message>
        <source>Import {name}</source>
        <translation>{name} のインポート</translation>
    </message>
    <message>
        <source>Track</source>
        <translation>トラック</translation>
    </message>
    <message>
        <source>Notes</source>
        <translation>ノート数</translation>
    </message>
    <message>
        <source>Range</source>
        <translation>音域</translation>
    </message>
    <message>
        <source>Lyrics</source>
        <translation>歌詞</translation>
    </message>
    <message>
        <source>Automatic</source>
        <translation>自動</translation>
    </message>
    <message>
        <source>Replace the project&apos;s tracks</source>
        <translation>今のトラックと置き換える</translation>
    </message>
    <message>
        <source>Use the file&apos;s tempo and time signatures</source>
        <translation>ファイルのテンポと拍子を使う</translation>
    </message>
    <message>
        <source>Move notes by octaves into the voice&apos;s range</source>
        <translation>音符をオクターブ単位で動かして声の音域に合わせる</translation>
    </message>
    <message>
        <source>Import</source>
        <translation>インポート</translation>
    </message>
    <message>
        <source>What reading it changed</source>
        <translation>読み込み時の変更点</translation>
    </message>
    <message>
        <source>Everything was read as written.</source>
        <translation>すべてそのまま読み込めました。</translation>
    </message>
    <message>
        <source>Untitled</source>
        <translation>無題</translation>
    </message>
    <message>
        <source>Vocal</source>
        <translation>ボーカル</translation>
    </message>
    <message>
        <source>Save the changes to “{name}”?</source>
        <translation>「{name}」への変更を保存しますか？</translation>
    </message>
    <message>
        <source>{name} has been moved or deleted. Save it here again?</source>
        <translation>{name} は移動または削除されています。同じ場所にもう一度保存しますか？</translation>
    </message>
    <message>
        <source>Save</source>
        <translation>保存</translation>
    </message>
    <message>
        <source>{name} has been changed by another window or program.

“Keep both” leaves it as it is, and saves your version as {other}.</source>
        <translation>{name} は別のウィンドウまたはプログラムで変更されています。

「両方を残す」を選ぶと、そのファイルはそのままにして、編集中の内容を {other} として保存します。</translation>
    </message>
    <message>
        <source>Keep both</source>
        <translation>両方を残す</translation>
    </message>
    <message>
        <source>Don&apos;t save</source>
        <translation>保存しない</translation>
    </message>
    <message>
        <source>Open</source>
        <translation>開く</translation>
    </message>
    <message>
        <source>The file could not be opened.</source>
        <translation>ファイルを開けませんでした。</translation>
    </message>
    <message>
        <source>Saving…</source>
        <translation>保存しています…</translation>
    </message>
    <message>
        <source>The project was not saved. The file on disk is as it was.</source>
        <translation>保存できませんでした。元のファイルはそのまま残っています。</translation>
    </message>
    <message>
        <source>Projects and scores</source>
        <translation>プロジェクトと楽譜</translation>
    </message>
    <message>
        <source>{name} has nothing to sing.</source>
        <translation>{name} には歌えるノートがありません。</translation>
    </message>
    <message>
        <source>Recovering…</source>
        <translation>復元しています…</translation>
    </message>
    <message>
        <source>Unsaved work was found, but cannot be read.</source>
        <translation>未保存の作業が見つかりましたが、読み込めません。</translation>
    </message>
    <message>
        <source>Saezuri closed unexpectedly. Recover the unsaved work on “{name}” from {time}?</source>
        <translation>Saezuri が予期せず終了しました。「{name}」の未保存の作業（{time}）を復元しますか？</translation>
    </message>
    <message>
        <source>Recover</source>
        <translation>復元</translation>
    </message>
    <message>
        <source>Discard</source>
        <translation>破棄</translation>
    </message>
    <message>
        <source>Later</source>
        <translation>あとで</translation>
    </message>
    <message>
        <source>Scroll</source>
        <translation>スクロール</translation>
    </message>
    <message>
        <source>Wheel; with Shift, sideways</source>
        <translation>ホイール（Shift で横方向）</translation>
    </message>
    <message>
        <source>Zoom at the pointer</source>
        <translation>ポインター位置でズーム</translation>
    </message>
    <message>
        <source>Ctrl+wheel; with Shift, the keys</source>
        <translation>Ctrl+ホイール（Shift で縦方向）</translation>
    </message>
    <message>
        <source>Move the view</source>
        <translation>表示の移動</translation>
    </message>
    <message>
        <source>Middle drag</source>
        <translation>中ボタンでドラッグ</translation>
    </message>
    <message>
        <source>Suspend the grid</source>
        <translation>スナップの一時解除</translation>
    </message>
    <message>
        <source>Alt+drag</source>
        <translation>Alt+ドラッグ</translation>
    </message>
    <message>
        <source>Move the boundary between two notes</source>
        <translation>隣り合うノートの境界を移動</translation>
    </message>
    <message>
        <source>Shift+drag a note&apos;s end</source>
        <translation>ノートの端を Shift+ドラッグ</translation>
    </message>
    <message>
        <source>Add to the selection</source>
        <translation>選択に追加</translation>
    </message>
    <message>
        <source>Ctrl+click</source>
        <translation>Ctrl+クリック</translation>
    </message>
    <message>
        <source>Curve a segment between pitch points</source>
        <translation>制御点の間の形を選ぶ</translation>
    </message>
    <message>
        <source>Cancel a drag</source>
        <translation>ドラッグの取り消し</translation>
    </message>
    <message>
        <source>Shortcuts</source>
        <translation>ショートカット一覧</translation>
    </message>
    <message>
        <source>Mouse</source>
        <translation>マウス</translation>
    </message>
    <message>
        <source>An editor for Japanese singing and speech. MIT licence. Its voices:</source>
        <translation>日本語の歌声と話し声のエディター（MIT ライセンス）。同梱のボイス:</translation>
    </message>
    <message>
        <source>Undo</source>
        <translation>元に戻す</translation>
    </message>
    <message>
        <source>Redo</source>
        <translation>やり直す</translation>
    </message>
    <message>
        <source>Voice studio…</source>
        <translation>ボイススタジオ…</translation>
    </message>
    <message>
        <source>Preferences…</source>
        <translation>環境設定…</translation>
    </message>
    <message>
        <source>Hear a curve while it is dragged</source>
        <translation>カーブのドラッグ中に音を鳴らす</translation>
    </message>
    <message>
        <source>&amp;Edit</source>
        <translation>編集(&amp;E)</translation>
    </message>
    <message>
        <source>&amp;Notes</source>
        <translation>ノート(&amp;N)</translation>
    </message>
    <message>
        <source>&amp;Song</source>
        <translation>ソング(&amp;S)</translation>
    </message>
    <message>
        <source>T&amp;racks</source>
        <translation>トラック(&amp;R)</translation>
    </message>
    <message>
        <source>&amp;Tools</source>
        <translation>ツール(&amp;T)</translation>
    </message>
    <message>
        <source>&amp;Play</source>
        <translation>再生(&amp;P)</translation>
    </message>
    <message>
        <source>Re&amp;cord</source>
        <translation>録音(&amp;C)</translation>
    </message>
    <message>
        <source>&amp;Help</source>
        <translation>ヘルプ(&amp;H)</translation>
    </message>
    <message>
        <source>About Saezuri</source>
        <translation>Saezuri について</translation>
    </message>
    <message>
        <source>Export audio…</source>
        <translation>音声を書き出す…</translation>
    </message>
    <message>
        <source>Export subtitles…</source>
        <translation>字幕を書き出す…</translation>
    </message>
    <message>
        <source>Quit</source>
        <translation>終了</translation>
    </message>
    <message>
        <source>&amp;File</source>
        <translation>ファイル(&amp;F)</translation>
    </message>
    <message>
        <source>New</source>
        <translation>新規</translation>
    </message>
    <message>
        <source>Open…</source>
        <translation>開く…</translation>
    </message>
    <message>
        <source>Open recent</source>
        <translation>最近使ったファイル</translation>
    </message>
    <message>
        <source>Examples</source>
        <translation>サンプル</translation>
    </message>
    <message>
        <source>Save as…</source>
        <translation>名前を付けて保存…</translation>
    </message>
    <message>
        <source>Import…</source>
        <translation>インポート…</translation>
    </message>
    <message>
        <source>Export score…</source>
        <translation>楽譜を書き出す…</translation>
    </message>
    <message>
        <source>Export again</source>
        <translation>前回と同じ設定で書き出す</translation>
    </message>
    <message>
        <source>analysing</source>
        <comment>analysing</comment>
        <translation>分析しています</translation>
    </message>
    <message>
        <source>aligning</source>
        <comment>aligning</comment>
        <translation>音素の位置を合わせています</translation>
    </message>
    <message>
        <source>finding pauses and devoiced vowels</source>
        <comment>finding-pauses</comment>
        <translation>ポーズと母音の無声化を調べています</translation>
    </message>
    <message>
        <source>clustering and re-estimating</source>
        <comment>clustering</comment>
        <translation>クラスタリングと再推定をしています</translation>
    </message>
    <message numerus="yes">
        <source>{path}: no recording has a score or a .txt file of its name</source>
        <comment>nothing-to-train-on</comment>
        <translation>
            <numerusform>{path}: 同じ名前の楽譜か .txt ファイルがある録音がありません</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{path}: has no score or text beside it; left out</source>
        <comment>bare-recording</comment>
        <translation>
            <numerusform>{path}: 対応する楽譜もテキストもないため、除外しました</numerusform>
        </translation>
    </message>
    <message>
        <source>Singing</source>
        <translation>歌声</translation>
    </message>
    <message>
        <source>Speech</source>
        <translation>トーク</translation>
    </message>
    <message>
        <source>&amp;View</source>
        <translation>表示(&amp;V)</translation>
    </message>
    <message>
        <source>Zoom in</source>
        <translation>拡大</translation>
    </message>
    <message>
        <source>Zoom out</source>
        <translation>縮小</translation>
    </message>
    <message>
        <source>Fit the song or selection</source>
        <translation>曲全体または選択範囲を表示</translation>
    </message>
    <message>
        <source>Theme</source>
        <translation>テーマ</translation>
    </message>
    <message>
        <source>Language</source>
        <translation>言語</translation>
    </message>
    <message>
        <source>Clear the list</source>
        <translation>履歴を消去</translation>
    </message>
    <message>
        <source>Undo: {step}</source>
        <translation>元に戻す: {step}</translation>
    </message>
    <message>
        <source>Redo: {step}</source>
        <translation>やり直す: {step}</translation>
    </message>
    <message>
        <source>The voice “{name}” is missing. Its parts are silent until you add or replace it.</source>
        <translation>ボイス「{name}」が見つかりません。追加するか別のボイスを選ぶまで、そのパートは鳴りません。</translation>
    </message>
    <message>
        <source>Dismiss</source>
        <translation>閉じる</translation>
    </message>
    <message>
        <source>{count} more: point here to read them.</source>
        <translation>ほか {count} 件（ポインターを重ねると表示します）</translation>
    </message>
    <message>
        <source>Follow the system</source>
        <translation>システムに合わせる</translation>
    </message>
    <message>
        <source>Dark</source>
        <translation>ダーク</translation>
    </message>
    <message>
        <source>Light</source>
        <translation>ライト</translation>
    </message>
    <message>
        <source>Preferences</source>
        <translation>環境設定</translation>
    </message>
    <message>
        <source>Sing a note when it is placed or moved</source>
        <translation>ノートを置いたり動かしたりしたときに試聴する</translation>
    </message>
    <message>
        <source>Sound output</source>
        <translation>出力デバイス</translation>
    </message>
    <message>
        <source>Move audio</source>
        <translation>オーディオの移動</translation>
    </message>
    <message>
        <source>Drag the waveform to line it up with the notes.</source>
        <translation>波形をドラッグしてノートと位置を合わせます。</translation>
    </message>
    <message>
        <source>Loading…</source>
        <translation>読み込み中…</translation>
    </message>
    <message>
        <source>Backing</source>
        <translation>伴奏</translation>
    </message>
    <message>
        <source>Cut</source>
        <translation>切り取り</translation>
    </message>
    <message>
        <source>Copy</source>
        <translation>コピー</translation>
    </message>
    <message>
        <source>Paste at the playhead</source>
        <translation>再生位置に貼り付け</translation>
    </message>
    <message>
        <source>Duplicate</source>
        <translation>複製</translation>
    </message>
    <message>
        <source>Delete</source>
        <translation>削除</translation>
    </message>
    <message>
        <source>Select all</source>
        <translation>すべて選択</translation>
    </message>
    <message>
        <source>Edit lyric</source>
        <translation>歌詞を編集</translation>
    </message>
    <message>
        <source>Fill lyrics…</source>
        <translation>歌詞の流し込み…</translation>
    </message>
    <message>
        <source>Find and replace lyrics…</source>
        <translation>歌詞の検索と置換…</translation>
    </message>
    <message>
        <source>Shift lyrics a note earlier</source>
        <translation>歌詞を1音前にずらす</translation>
    </message>
    <message>
        <source>Shift lyrics a note later</source>
        <translation>歌詞を1音後ろにずらす</translation>
    </message>
    <message>
        <source>Shift lyrics</source>
        <translation>歌詞をずらす</translation>
    </message>
    <message>
        <source>Breathe after</source>
        <translation>ノートの後でブレス</translation>
    </message>
    <message>
        <source>Up a semitone</source>
        <translation>半音上げる</translation>
    </message>
    <message>
        <source>Down a semitone</source>
        <translation>半音下げる</translation>
    </message>
    <message>
        <source>Up an octave</source>
        <translation>1 オクターブ上げる</translation>
    </message>
    <message>
        <source>Down an octave</source>
        <translation>1 オクターブ下げる</translation>
    </message>
    <message>
        <source>Move earlier</source>
        <translation>前へ動かす</translation>
    </message>
    <message>
        <source>Move later</source>
        <translation>後ろへ動かす</translation>
    </message>
    <message>
        <source>Select previous</source>
        <translation>前のノートを選択</translation>
    </message>
    <message>
        <source>Select next</source>
        <translation>次のノートを選択</translation>
    </message>
    <message>
        <source>Move and select</source>
        <translation>移動と選択</translation>
    </message>
    <message>
        <source>Copy tuning</source>
        <translation>調声をコピー</translation>
    </message>
    <message>
        <source>Paste tuning</source>
        <translation>調声を貼り付け</translation>
    </message>
    <message>
        <source>Reset pitch</source>
        <translation>ピッチをリセット</translation>
    </message>
    <message>
        <source>Reset all expression</source>
        <translation>調声をすべてリセット</translation>
    </message>
    <message>
        <source>Delete notes</source>
        <translation>ノートの削除</translation>
    </message>
    <message>
        <source>There are no notes to paste. For lyrics, use Ctrl+L.</source>
        <translation>貼り付けるノートがありません。歌詞の流し込みは Ctrl+L です。</translation>
    </message>
    <message>
        <source>The clipboard</source>
        <translation>クリップボード</translation>
    </message>
    <message>
        <source>Paste</source>
        <translation>貼り付け</translation>
    </message>
    <message>
        <source>Transpose</source>
        <translation>移調</translation>
    </message>
    <message>
        <source>Move notes</source>
        <translation>ノートの移動</translation>
    </message>
    <message>
        <source>Fill lyrics</source>
        <translation>歌詞の流し込み</translation>
    </message>
    <message>
        <source>Lyric</source>
        <translation>歌詞</translation>
    </message>
    <message>
        <source>Tab: next note. Morae spill over the next notes; Ctrl+Enter keeps them on one.</source>
        <translation>Tab で次のノートへ。複数のモーラは後続のノートに流し込まれます（Ctrl+Enter なら 1 ノートに入ります）。</translation>
    </message>
    <message>
        <source>Change lyric</source>
        <translation>歌詞の変更</translation>
    </message>
    <message>
        <source>Type or paste lyrics in kana, kanji, romaji or English.</source>
        <translation>歌詞をかな、漢字、ローマ字、英語で入力するか貼り付けてください。</translation>
    </message>
    <message>
        <source>As sung, with a space between notes. Correct it here.</source>
        <translation>読み（空白がノートの区切りです。ここで直せます）</translation>
    </message>
    <message>
        <source>Fill</source>
        <translation>流し込む</translation>
    </message>
    <message>
        <source>{lyrics} lyrics for {notes} notes.</source>
        <translation>ノート {notes} 個に対して歌詞 {lyrics} 個。</translation>
    </message>
    <message>
        <source>The rest will be left out.</source>
        <translation>余った歌詞は使われません。</translation>
    </message>
    <message>
        <source>Resize notes</source>
        <translation>ノートの長さの変更</translation>
    </message>
    <message>
        <source>Add note</source>
        <translation>ノートの追加</translation>
    </message>
    <message>
        <source>Split note</source>
        <translation>ノートの分割</translation>
    </message>
    <message>
        <source>That change was not made: {reason}</source>
        <translation>変更できませんでした: {reason}</translation>
    </message>
    <message>
        <source>That change was not made. The note: {reason}</source>
        <translation>変更できませんでした。ノート: {reason}</translation>
    </message>
    <message>
        <source>Move phoneme</source>
        <translation>音素の移動</translation>
    </message>
    <message>
        <source>Piano roll</source>
        <translation>ピアノロール</translation>
    </message>
    <message>
        <source>Choose or add a singing track to write notes.</source>
        <translation>ノートを書くには、歌唱トラックを選ぶか追加してください。</translation>
    </message>
    <message>
        <source>Double-click to add a note, draw with the pen (2), or drop a score here.</source>
        <translation>ダブルクリックかペン (2) でノートを置くか、楽譜ファイルをここにドロップしてください。</translation>
    </message>
    <message>
        <source>Another note starts with this one, so it is not sung.</source>
        <translation>同時に始まるノートがあるため、このノートは歌われません。</translation>
    </message>
    <message>
        <source>The next note overlaps this one, so it is cut short.</source>
        <translation>次のノートと重なっているため、途中で切れます。</translation>
    </message>
    <message>
        <source>“{lyric}” is sung as “la”: write kanji in kana.</source>
        <translation>「{lyric}」は読めないため「ら」で歌います。漢字はかなで書いてください。</translation>
    </message>
    <message>
        <source>“{lyric}” is sung as “la”: use kana, romaji or phonemes like [k a].</source>
        <translation>「{lyric}」は読めないため「ら」で歌います。かな、ローマ字、または [k a] のような音素で書いてください。</translation>
    </message>
    <message>
        <source>Set loop</source>
        <translation>ループ範囲の設定</translation>
    </message>
    <message>
        <source>Click to move the playhead. Drag along the top row to loop. Right-click for more.</source>
        <translation>クリックで再生位置を移動。上段のドラッグでループ範囲、右クリックでテンポやマーカーなどを設定します。</translation>
    </message>
    <message>
        <source>Loop</source>
        <translation>ループ</translation>
    </message>
    <message>
        <source>Bar</source>
        <translation>小節</translation>
    </message>
    <message>
        <source>Double-click to change</source>
        <translation>ダブルクリックで変更</translation>
    </message>
    <message>
        <source>Marker here…</source>
        <translation>ここにマーカー…</translation>
    </message>
    <message>
        <source>Tempo from here…</source>
        <translation>ここからのテンポ…</translation>
    </message>
    <message>
        <source>Time signature from this bar…</source>
        <translation>この小節からの拍子…</translation>
    </message>
    <message>
        <source>Key from this bar…</source>
        <translation>この小節からのキー…</translation>
    </message>
    <message>
        <source>Remove change</source>
        <translation>この変更を削除</translation>
    </message>
    <message>
        <source>Remove marker</source>
        <translation>マーカーを削除</translation>
    </message>
    <message>
        <source>Insert bars…</source>
        <translation>小節を挿入…</translation>
    </message>
    <message>
        <source>Delete bars…</source>
        <translation>小節を削除…</translation>
    </message>
    <message>
        <source>Clear loop</source>
        <translation>ループ範囲を解除</translation>
    </message>
    <message>
        <source>{tonic} minor</source>
        <translation>{tonic} マイナー</translation>
    </message>
    <message>
        <source>{tonic} major</source>
        <translation>{tonic} メジャー</translation>
    </message>
    <message>
        <source>From bar {bar}</source>
        <translation>{bar} 小節目から</translation>
    </message>
    <message>
        <source>Tempo</source>
        <translation>テンポ</translation>
    </message>
    <message>
        <source>Change tempo</source>
        <translation>テンポの変更</translation>
    </message>
    <message>
        <source>Time signature</source>
        <translation>拍子</translation>
    </message>
    <message>
        <source>Change time signature</source>
        <translation>拍子の変更</translation>
    </message>
    <message>
        <source>Guess from the notes</source>
        <translation>ノートから推定</translation>
    </message>
    <message>
        <source>Musical key</source>
        <translation>キー（調）</translation>
    </message>
    <message>
        <source>Change key</source>
        <translation>キーを変更</translation>
    </message>
    <message>
        <source>Marker {number}</source>
        <translation>マーカー {number}</translation>
    </message>
    <message>
        <source>Marker</source>
        <translation>マーカー</translation>
    </message>
    <message>
        <source>Move marker</source>
        <translation>マーカーを移動</translation>
    </message>
    <message>
        <source>Vibrato onset</source>
        <translation>ビブラートの開始位置</translation>
    </message>
    <message>
        <source>Vibrato rate</source>
        <translation>ビブラートの速さ</translation>
    </message>
    <message>
        <source>Vibrato depth</source>
        <translation>ビブラートの深さ</translation>
    </message>
    <message>
        <source>Click a mora to accent it, or between two to split or join. Right-click for more.</source>
        <translation>モーラをクリックでアクセントを指定、間をクリックで分割・結合。右クリックでその他の操作。</translation>
    </message>
    <message>
        <source>Split phrase</source>
        <translation>アクセント句の分割</translation>
    </message>
    <message>
        <source>Join phrases</source>
        <translation>アクセント句の結合</translation>
    </message>
    <message>
        <source>Change accent</source>
        <translation>アクセントの変更</translation>
    </message>
    <message>
        <source>Change reading…</source>
        <translation>読みを変更…</translation>
    </message>
    <message>
        <source>Pause after</source>
        <translation>後のポーズ</translation>
    </message>
    <message>
        <source>Question</source>
        <translation>疑問形</translation>
    </message>
    <message>
        <source>Devoiced</source>
        <translation>無声化</translation>
    </message>
    <message>
        <source>Kana. Put &apos; after the accented mora, and _ before a devoiced one.</source>
        <translation>かなで入力します。アクセント核の後に &apos;、無声化するモーラの前に _ を付けます。</translation>
    </message>
    <message>
        <source>Reading</source>
        <translation>読み</translation>
    </message>
    <message>
        <source>Change reading</source>
        <translation>読みの変更</translation>
    </message>
    <message>
        <source>That reading cannot be used.</source>
        <translation>この読みは使えません。</translation>
    </message>
    <message>
        <source>Split the accent phrase here</source>
        <translation>ここでアクセント句を分割</translation>
    </message>
    <message>
        <source>Join these accent phrases</source>
        <translation>前後のアクセント句を結合</translation>
    </message>
    <message>
        <source>Remove the accent</source>
        <translation>平板型にする</translation>
    </message>
    <message>
        <source>Let the pitch fall after this mora</source>
        <translation>このモーラの後で音を下げる</translation>
    </message>
    <message>
        <source>Reading the text…</source>
        <comment>reading-text</comment>
        <translation>テキストを解析しています…</translation>
    </message>
    <message numerus="yes">
        <source>A track holds at most {count} sentences.</source>
        <comment>too-many-sentences</comment>
        <translation>
            <numerusform>1 トラックに入る文は {count} 個までです。</numerusform>
        </translation>
    </message>
    <message>
        <source>The text was not added.</source>
        <translation>テキストを追加できませんでした。</translation>
    </message>
    <message>
        <source>Add sentences</source>
        <translation>文の追加</translation>
    </message>
    <message>
        <source>The sentence was not changed.</source>
        <translation>文を変更できませんでした。</translation>
    </message>
    <message>
        <source>Change text</source>
        <translation>テキストの変更</translation>
    </message>
    <message>
        <source>{count} more cannot be read either.</source>
        <translation>ほかに {count} 件、読めない箇所があります。</translation>
    </message>
    <message>
        <source>Reset reading and edits</source>
        <translation>読みと編集をリセット</translation>
    </message>
    <message>
        <source>Delete sentences</source>
        <translation>文の削除</translation>
    </message>
    <message>
        <source>Move sentences</source>
        <translation>文の移動</translation>
    </message>
    <message>
        <source>Apply dictionary</source>
        <translation>辞書の反映</translation>
    </message>
    <message>
        <source>Word</source>
        <translation>単語</translation>
    </message>
    <message>
        <source>Accent</source>
        <translation>アクセント</translation>
    </message>
    <message>
        <source>In kana</source>
        <translation>かなで入力</translation>
    </message>
    <message>
        <source>Listen</source>
        <translation>試聴</translation>
    </message>
    <message>
        <source>Save word</source>
        <translation>単語を保存</translation>
    </message>
    <message>
        <source>Dictionary</source>
        <translation>ユーザー辞書</translation>
    </message>
    <message>
        <source>Close</source>
        <translation>閉じる</translation>
    </message>
    <message>
        <source>Import dictionary…</source>
        <translation>辞書をインポート…</translation>
    </message>
    <message>
        <source>Export dictionary…</source>
        <translation>辞書を書き出す…</translation>
    </message>
    <message>
        <source>The speech was not exported.</source>
        <translation>トークを書き出せませんでした。</translation>
    </message>
    <message>
        <source>Export speech</source>
        <translation>トークの書き出し</translation>
    </message>
    <message>
        <source>This folder already holds numbered files. Replace those of the same name?</source>
        <translation>このフォルダーには番号付きのファイルがあります。同じ名前のものを置き換えますか？</translation>
    </message>
    <message>
        <source>Import text…</source>
        <translation>テキストをインポート…</translation>
    </message>
    <message>
        <source>Export speech with labels…</source>
        <translation>トークをラベル付きで書き出す…</translation>
    </message>
    <message>
        <source>Export a file for each sentence…</source>
        <translation>トークを文ごとに書き出す…</translation>
    </message>
    <message>
        <source>Dictionary…</source>
        <translation>ユーザー辞書…</translation>
    </message>
    <message>
        <source>Text</source>
        <translation>テキスト</translation>
    </message>
    <message>
        <source>Import text</source>
        <translation>テキストのインポート</translation>
    </message>
    <message>
        <source>The dictionary cannot be read.</source>
        <translation>ユーザー辞書を読み込めません。</translation>
    </message>
    <message>
        <source>Type or paste Japanese text, then press Enter</source>
        <translation>テキストを入力または貼り付けて Enter</translation>
    </message>
    <message>
        <source>Type the new sentence {number}, then press Enter</source>
        <translation>{number} 番目に挿入する文を入力して Enter</translation>
    </message>
    <message>
        <source>To give a reading, write {example}</source>
        <translation>読みを指定するには {example} と書きます</translation>
    </message>
    <message>
        <source>Paste as sentences</source>
        <translation>文として貼り付け</translation>
    </message>
    <message>
        <source>Insert sentence below</source>
        <translation>下に文を挿入</translation>
    </message>
    <message>
        <source>Insert sentence above</source>
        <translation>上に文を挿入</translation>
    </message>
    <message>
        <source>Edit text</source>
        <translation>テキストを編集</translation>
    </message>
    <message>
        <source>Move up</source>
        <translation>上へ移動</translation>
    </message>
    <message>
        <source>Move down</source>
        <translation>下へ移動</translation>
    </message>
    <message>
        <source>Copy text</source>
        <translation>テキストをコピー</translation>
    </message>
    <message>
        <source>Sentences</source>
        <translation>台本</translation>
    </message>
    <message>
        <source>Track starts at</source>
        <translation>トラックの開始位置</translation>
    </message>
    <message>
        <source>Move track</source>
        <translation>トラックの移動</translation>
    </message>
    <message>
        <source>Style</source>
        <translation>スタイル</translation>
    </message>
    <message>
        <source>Change voice</source>
        <translation>ボイスの変更</translation>
    </message>
    <message>
        <source>Voice&apos;s default</source>
        <translation>ボイスの既定</translation>
    </message>
    <message>
        <source>Which model gives the rhythm and the melody</source>
        <translation>音素の長さと抑揚を決めるモデル</translation>
    </message>
    <message>
        <source>Prosody</source>
        <translation>韻律</translation>
    </message>
    <message>
        <source>Voice</source>
        <translation>ボイス</translation>
    </message>
    <message>
        <source>Speed</source>
        <translation>話速</translation>
    </message>
    <message>
        <source>Pitch</source>
        <translation>ピッチ</translation>
    </message>
    <message>
        <source>Take the pitch from the take</source>
        <translation>テイクのピッチを取り込みます</translation>
    </message>
    <message>
        <source>Timing</source>
        <translation>タイミング</translation>
    </message>
    <message>
        <source>Take the timing from the take</source>
        <translation>テイクのタイミングを取り込みます</translation>
    </message>
    <message>
        <source>Take the loudness from the take</source>
        <translation>テイクの音量変化を取り込みます</translation>
    </message>
    <message>
        <source>As sung</source>
        <translation>歌ったまま</translation>
    </message>
    <message>
        <source>Do not put the notes&apos; centres in tune</source>
        <translation>ノートの中心の音程を補正しません</translation>
    </message>
    <message>
        <source>Intonation</source>
        <translation>抑揚</translation>
    </message>
    <message>
        <source>Play this sentence</source>
        <translation>この文を再生</translation>
    </message>
    <message>
        <source>Change pause</source>
        <translation>ポーズの長さを変更</translation>
    </message>
    <message>
        <source>Reset length</source>
        <translation>長さのリセット</translation>
    </message>
    <message>
        <source>Change length</source>
        <translation>長さの変更</translation>
    </message>
    <message>
        <source>Click to move the playhead.</source>
        <translation>クリックで再生位置を移動します。</translation>
    </message>
    <message>
        <source>Add a sentence above. Its accent and pitch will appear here.</source>
        <translation>上の欄で文を追加すると、アクセントとピッチがここに表示されます。</translation>
    </message>
    <message>
        <source>Adding</source>
        <comment>adding</comment>
        <translation>追加しています</translation>
    </message>
    <message>
        <source>What is sung in {file}?

{text}</source>
        <translation>{file} はこのメロディーの録音ですか？

{text}</translation>
    </message>
    <message>
        <source>This tune</source>
        <translation>このメロディー</translation>
    </message>
    <message>
        <source>What is said in {file}?

{text}</source>
        <translation>{file} はこの文の録音ですか？

{text}</translation>
    </message>
    <message>
        <source>This sentence</source>
        <translation>この文</translation>
    </message>
    <message>
        <source>Something else</source>
        <translation>別の内容</translation>
    </message>
    <message>
        <source>Adding files…</source>
        <translation>ファイルを追加しています…</translation>
    </message>
    <message>
        <source>Not every file could be added.</source>
        <translation>追加できなかったファイルがあります。</translation>
    </message>
    <message>
        <source>Sentence {number} of {count}</source>
        <translation>文 {number} / {count}</translation>
    </message>
    <message>
        <source>Added file</source>
        <translation>追加したファイル</translation>
    </message>
    <message>
        <source>Choose a sentence or a tune to record.</source>
        <translation>録音する文かメロディーを選んでください。</translation>
    </message>
    <message>
        <source>Retake (R)</source>
        <translation>録り直す (R)</translation>
    </message>
    <message>
        <source>Stop (Space)</source>
        <translation>停止 (Space)</translation>
    </message>
    <message>
        <source>Record (Space)</source>
        <translation>録音 (Space)</translation>
    </message>
    <message>
        <source>The retake was cut off, so the earlier take stays.</source>
        <translation>録り直しが途中で切れたため、前のテイクを残しました。</translation>
    </message>
    <message>
        <source>Tune {number} of {count}</source>
        <translation>メロディー {number} / {count}</translation>
    </message>
    <message>
        <source>Esc discards the take</source>
        <translation>Esc でこのテイクを破棄</translation>
    </message>
    <message>
        <source>The work stopped unexpectedly. Your takes are saved.</source>
        <translation>処理が予期せず終了しました。テイクは保存されています。</translation>
    </message>
    <message>
        <source>Voice studio</source>
        <translation>ボイススタジオ</translation>
    </message>
    <message>
        <source>The studio is still saving. Close it anyway?</source>
        <translation>まだ保存中です。閉じますか？</translation>
    </message>
    <message>
        <source>Make a voice</source>
        <translation>ボイスを作る</translation>
    </message>
    <message>
        <source>Manage voices</source>
        <translation>ボイスの管理</translation>
    </message>
    <message>
        <source>Record only people who agree to it. Nothing leaves this computer.</source>
        <translation>録音は本人の同意を得て行ってください。データは外部に送信されません。</translation>
    </message>
    <message>
        <source>Saved. “{name}” is now in every voice list.</source>
        <translation>保存しました。「{name}」を各トラックのボイス一覧から選べます。</translation>
    </message>
    <message>
        <source>Units built. A track plays them while “Use my recordings” is on.</source>
        <translation>素片を作成しました。「自分の録音を使う」がオンのトラックで使われます。</translation>
    </message>
    <message>
        <source>Units built. Save the voice too, and the track will take it to match them.</source>
        <translation>素片を作成しました。ボイスも保存すると、トラックが素片に合うそのボイスに切り替わります。</translation>
    </message>
    <message>
        <source>Sings</source>
        <translation>歌唱</translation>
    </message>
    <message>
        <source>Speaks</source>
        <translation>トーク</translation>
    </message>
    <message>
        <source>Learns to sing</source>
        <translation>歌唱（初回に学習）</translation>
    </message>
    <message>
        <source>Built in</source>
        <translation>内蔵</translation>
    </message>
    <message>
        <source>Yours</source>
        <translation>ユーザー</translation>
    </message>
    <message>
        <source>Name</source>
        <translation>名前</translation>
    </message>
    <message>
        <source>Can</source>
        <translation>対応</translation>
    </message>
    <message>
        <source>Origin</source>
        <translation>種類</translation>
    </message>
    <message>
        <source>Add voice…</source>
        <translation>ボイスを追加…</translation>
    </message>
    <message>
        <source>Play a sample</source>
        <translation>サンプルを再生</translation>
    </message>
    <message>
        <source>The voice could not be exported.</source>
        <translation>ボイスを書き出せませんでした。</translation>
    </message>
    <message>
        <source>Looking for banks…</source>
        <translation>音源を探しています…</translation>
    </message>
    <message>
        <source>Found in OpenUtau and UTAU</source>
        <translation>OpenUtau と UTAU の音源</translation>
    </message>
    <message>
        <source>Folder</source>
        <translation>フォルダー</translation>
    </message>
    <message>
        <source>Added</source>
        <translation>追加済み</translation>
    </message>
    <message>
        <source>Add an UTAU bank (a folder, .zip or .uar), a .voice or an .htsvoice. You can also drop one on the main window.</source>
        <translation>UTAU音源（フォルダー、.zip、.uar）、.voice、.htsvoice を追加できます。メインウィンドウにドロップしても追加できます。</translation>
    </message>
    <message>
        <source>Next…</source>
        <translation>次へ…</translation>
    </message>
    <message>
        <source>Choose a folder…</source>
        <translation>フォルダーを選ぶ…</translation>
    </message>
    <message>
        <source>Voices</source>
        <translation>ボイス</translation>
    </message>
    <message>
        <source>Export the voice</source>
        <translation>ボイスの書き出し</translation>
    </message>
    <message>
        <source>Delete the voice “{name}”? Projects that use it will fall silent.</source>
        <translation>ボイス「{name}」を削除しますか？このボイスを使うトラックは鳴らなくなります。</translation>
    </message>
    <message>
        <source>The voice could not be deleted.</source>
        <translation>ボイスを削除できませんでした。</translation>
    </message>
    <message>
        <source>Recording settings</source>
        <translation>録音の設定</translation>
    </message>
    <message>
        <source>Hear the track&apos;s voice while recording</source>
        <translation>録音中もこのトラックの歌声を鳴らす</translation>
    </message>
    <message>
        <source>Measure</source>
        <translation>測定</translation>
    </message>
    <message>
        <source>To measure it, hold the microphone to a speaker or to the headphones.</source>
        <translation>測定するときは、マイクをスピーカーかヘッドホンに近づけてください。</translation>
    </message>
    <message>
        <source>The first one found</source>
        <translation>最初に見つかったもの</translation>
    </message>
    <message>
        <source>Microphone</source>
        <translation>マイク</translation>
    </message>
    <message>
        <source>Input channel</source>
        <translation>入力チャンネル</translation>
    </message>
    <message>
        <source>Bars of count-in</source>
        <translation>カウントインの小節数</translation>
    </message>
    <message>
        <source>Extra delay</source>
        <translation>追加の遅延補正</translation>
    </message>
    <message>
        <source>MIDI keyboard</source>
        <translation>MIDI キーボード</translation>
    </message>
    <message>
        <source>Measuring…</source>
        <translation>測定中…</translation>
    </message>
    <message>
        <source>The test sound was not heard. Turn it up, or move closer.</source>
        <translation>テスト音を拾えませんでした。音量を上げるか、マイクを近づけてください。</translation>
    </message>
    <message>
        <source>Measured: {delay} ms.</source>
        <translation>測定結果：{delay} ms</translation>
    </message>
    <message>
        <source>The chosen microphone is not available; using the default one.</source>
        <translation>選択したマイクが使えないため、既定のマイクを使います。</translation>
    </message>
    <message>
        <source>The microphone was disconnected.</source>
        <translation>マイクが切断されました。</translation>
    </message>
    <message>
        <source>No microphone ({reason}). You can add files instead.</source>
        <translation>マイクがありません（{reason}）。代わりに音声ファイルを追加できます。</translation>
    </message>
    <message>
        <source>The microphone dropped out during the take; it has a gap.</source>
        <translation>録音中にマイクの音が途切れました。テイクに欠けた部分があります。</translation>
    </message>
    <message>
        <source>Add audio files…</source>
        <translation>音声ファイルを追加…</translation>
    </message>
    <message>
        <source>Files and folders can also be dropped on this window.</source>
        <translation>ファイルやフォルダーをこのウィンドウにドロップしても追加できます。</translation>
    </message>
    <message>
        <source>Add audio files</source>
        <translation>音声ファイルの追加</translation>
    </message>
    <message>
        <source>Audio</source>
        <translation>オーディオ</translation>
    </message>
    <message>
        <source>A voice cannot have this name.</source>
        <translation>この名前はボイスに使えません。</translation>
    </message>
    <message>
        <source>Replace the voice “{name}”?</source>
        <translation>ボイス「{name}」を置き換えますか？</translation>
    </message>
    <message>
        <source>Before</source>
        <translation>適応前</translation>
    </message>
    <message>
        <source>After</source>
        <translation>適応後</translation>
    </message>
    <message>
        <source>From the starting voice (0%) to yours (100%)</source>
        <translation>元のボイス (0%) からあなたの声 (100%) まで</translation>
    </message>
    <message>
        <source>Name your voice</source>
        <translation>ボイスの名前</translation>
    </message>
    <message>
        <source>Save voice</source>
        <translation>ボイスを保存</translation>
    </message>
    <message>
        <source>Build units from the takes</source>
        <translation>テイクから素片を作る</translation>
    </message>
    <message>
        <source>Cuts your takes into the units that a track&apos;s “Use my recordings” option plays.</source>
        <translation>テイクを、トラックの「自分の録音を使う」で使う素片に切り分けます。</translation>
    </message>
    <message>
        <source>Spoken</source>
        <translation>トーク</translation>
    </message>
    <message>
        <source>Sung</source>
        <translation>歌</translation>
    </message>
    <message>
        <source>Strength</source>
        <translation>適応の強さ</translation>
    </message>
    <message>
        <source>Five sentences make a voice; more refine it.</source>
        <translation>5 文でボイスができ、増やすほど似てきます。</translation>
    </message>
    <message>
        <source>Keep</source>
        <translation>保存</translation>
    </message>
    <message>
        <source>Sounds covered: {share:.0%}</source>
        <translation>収録済みの音素: {share:.0%}</translation>
    </message>
    <message>
        <source>Speech and song are measured apart, each from its second take on.</source>
        <translation>話し声と歌は別々に、それぞれ2テイク目から測ります。</translation>
    </message>
    <message>
        <source>Closer to your singing: {share:.0%}</source>
        <translation>あなたの歌声への接近度: {share:.0%}</translation>
    </message>
    <message>
        <source>Closer to you: {share:.0%}</source>
        <translation>あなたの声への接近度: {share:.0%}</translation>
    </message>
    <message>
        <source>On takes that it did not learn from, the voice is {after:.1f} dB from you. The starting voice is {before:.1f} dB from you.</source>
        <translation>学習に使っていないテイクで測ると、あなたの声との差は {after:.1f} dB です。元の声との差は {before:.1f} dB です。</translation>
    </message>
    <message>
        <source>Closer to you: not measured yet</source>
        <translation>あなたの声への接近度: 未測定</translation>
    </message>
    <message>
        <source>Give your voice a name first.</source>
        <translation>先にボイスの名前を付けてください。</translation>
    </message>
    <message>
        <source>That is the voice you start from. Choose another name.</source>
        <translation>元のボイスと同じ名前です。別の名前を付けてください。</translation>
    </message>
    <message>
        <source>Unnamed ({date})</source>
        <translation>名前なし（{date}）</translation>
    </message>
    <message>
        <source>SMAPLR (recommended)</source>
        <translation>SMAPLR（推奨）</translation>
    </message>
    <message>
        <source>REALISE with ACT</source>
        <translation>REALISE＋ACT</translation>
    </message>
    <message>
        <source>Transforms groups of similar sounds, finer with each take.</source>
        <translation>似た音のまとまりごとに変換します。テイクが増えるほど細かくなります。</translation>
    </message>
    <message>
        <source>Shifts groups of similar sounds, finer with each take.</source>
        <translation>似た音のまとまりごとに平行移動します。テイクが増えるほど細かくなります。</translation>
    </message>
    <message>
        <source>Start another voice</source>
        <translation>別のボイスを作る</translation>
    </message>
    <message>
        <source>Delete all takes of this voice</source>
        <translation>このボイスのテイクをすべて削除</translation>
    </message>
    <message>
        <source>Start from</source>
        <translation>元のボイス</translation>
    </message>
    <message>
        <source>Method</source>
        <translation>手法</translation>
    </message>
    <message>
        <source>Automatic ({name})</source>
        <translation>自動（{name}）</translation>
    </message>
    <message>
        <source>{name} (speech only)</source>
        <translation>{name}（トークのみ）</translation>
    </message>
    <message>
        <source>{name} (missing)</source>
        <translation>{name}（見つかりません）</translation>
    </message>
    <message>
        <source>Delete all takes of “{name}” for good? A voice saved from them stays.</source>
        <translation>「{name}」のテイクをすべて完全に削除しますか？保存済みのボイスは残ります。</translation>
    </message>
    <message>
        <source>The takes could not be deleted.</source>
        <translation>テイクを削除できませんでした。</translation>
    </message>
    <message>
        <source>Update the voice</source>
        <translation>ボイスを更新</translation>
    </message>
    <message>
        <source>Saving the voice…</source>
        <translation>ボイスを保存しています…</translation>
    </message>
    <message>
        <source>Building units…</source>
        <translation>素片を作成しています…</translation>
    </message>
    <message>
        <source>Updating the voice…</source>
        <translation>ボイスを更新しています…</translation>
    </message>
    <message>
        <source>Getting ready…</source>
        <translation>準備しています…</translation>
    </message>
    <message>
        <source>Stopped. Your takes are saved.</source>
        <translation>中止しました。テイクは保存されています。</translation>
    </message>
    <message>
        <source>Listen to the tune. Then press Space, and sing it after the count of four.</source>
        <translation>メロディーを試聴してから Space を押し、4カウントのあとに歌います。</translation>
    </message>
    <message>
        <source>Press Space, read the sentence aloud, and press Space again.</source>
        <translation>Space を押して文を読み上げ、もう一度 Space を押します。</translation>
    </message>
    <message>
        <source>The voice is up to date. Takes used: {count}</source>
        <translation>ボイスは最新です。使用したテイク: {count}</translation>
    </message>
    <message>
        <source>Your take will appear here.</source>
        <translation>録音したテイクがここに表示されます。</translation>
    </message>
    <message>
        <source>Replay</source>
        <translation>再生</translation>
    </message>
    <message>
        <source>Retake</source>
        <translation>録り直す</translation>
    </message>
    <message>
        <source>Take {number}</source>
        <translation>テイク {number}</translation>
    </message>
    <message>
        <source>Opening the microphone…</source>
        <translation>マイクを準備しています…</translation>
    </message>
    <message>
        <source>Say: {text}</source>
        <translation>読み上げてください：{text}</translation>
    </message>
    <message>
        <source>Get ready…</source>
        <translation>まもなく録音を始めます…</translation>
    </message>
    <message>
        <source>Recording</source>
        <translation>録音中</translation>
    </message>
    <message>
        <source>The sound broke off during the take; it may be out of time.</source>
        <translation>録音中に再生が途切れました。テイクのタイミングがずれているかもしれません。</translation>
    </message>
    <message>
        <source>The take</source>
        <translation>テイク</translation>
    </message>
    <message>
        <source>The take is distorted. Turn the microphone down.</source>
        <translation>テイクの音が割れています。マイクの音量を下げてください。</translation>
    </message>
    <message>
        <source>The take could not be saved. {reason}</source>
        <translation>テイクを保存できませんでした。{reason}</translation>
    </message>
    <message>
        <source>Try again</source>
        <translation>再試行</translation>
    </message>
    <message>
        <source>Record a take</source>
        <translation>テイクの録音</translation>
    </message>
    <message>
        <source>Take</source>
        <translation>テイク</translation>
    </message>
    <message>
        <source>Off the tune</source>
        <translation>歌い違い</translation>
    </message>
    <message>
        <source>Listen to the tune, and sing all of it.</source>
        <translation>メロディーを試聴して、最後まで歌ってください。</translation>
    </message>
    <message>
        <source>Good</source>
        <translation>良好</translation>
    </message>
    <message>
        <source>Too quiet</source>
        <translation>音が小さい</translation>
    </message>
    <message>
        <source>Move closer, or turn the microphone up.</source>
        <translation>マイクに近づくか、入力音量を上げてください。</translation>
    </message>
    <message>
        <source>Clipped</source>
        <translation>音割れ</translation>
    </message>
    <message>
        <source>Move back, or turn the microphone down.</source>
        <translation>マイクから離れるか、入力音量を下げてください。</translation>
    </message>
    <message>
        <source>Noisy</source>
        <translation>雑音が多い</translation>
    </message>
    <message>
        <source>Move closer, or find a quieter room.</source>
        <translation>マイクに近づくか、静かな部屋で録音してください。</translation>
    </message>
    <message>
        <source>Misread</source>
        <translation>読み違い</translation>
    </message>
    <message>
        <source>Read the whole sentence, as it is written.</source>
        <translation>書かれたとおりに最後まで読んでください。</translation>
    </message>
    <message>
        <source>Silent</source>
        <translation>無音</translation>
    </message>
    <message>
        <source>Check that the right microphone is chosen.</source>
        <translation>正しいマイクが選ばれているか確認してください。</translation>
    </message>
    <message>
        <source>Too long</source>
        <translation>長すぎる</translation>
    </message>
    <message>
        <source>Use one sentence for each take.</source>
        <translation>1 テイクは 1 文にしてください。</translation>
    </message>
    <message>
        <source>Unreadable</source>
        <translation>読み込めない</translation>
    </message>
    <message>
        <source>The file or its text cannot be read.</source>
        <translation>ファイルまたはそのテキストを読み込めません。</translation>
    </message>
    <message>
        <source>The retake was refused ({verdict}), so the earlier take stays. {advice}</source>
        <translation>録り直しは使えなかったため（{verdict}）、前のテイクを残しました。{advice}</translation>
    </message>
    <message>
        <source>Checking…</source>
        <translation>確認中…</translation>
    </message>
    <message>
        <source>Not checked</source>
        <translation>未確認</translation>
    </message>
    <message>
        <source>Used all the same. {advice}</source>
        <translation>このまま使います。{advice}</translation>
    </message>
    <message>
        <source>Left out. {advice}</source>
        <translation>このテイクは使いません。{advice}</translation>
    </message>
    <message>
        <source>Zoom in to see the sound.</source>
        <translation>拡大すると音が表示されます。</translation>
    </message>
    <message>
        <source>Drawn pitch</source>
        <translation>描いたピッチ</translation>
    </message>
    <message>
        <source>Pitch shift</source>
        <translation>ピッチシフト</translation>
    </message>
    <message>
        <source>Loudness</source>
        <translation>音量</translation>
    </message>
    <message>
        <source>Breathiness</source>
        <translation>息の量</translation>
    </message>
    <message>
        <source>Formant shift</source>
        <translation>フォルマントシフト</translation>
    </message>
    <message>
        <source>Drag to draw, with Shift for a straight line. Right-drag erases.</source>
        <translation>ドラッグで描きます（Shift で直線）。右ドラッグで消します。</translation>
    </message>
    <message>
        <source>Erase: {curve}</source>
        <translation>{curve}の消去</translation>
    </message>
    <message>
        <source>Draw: {curve}</source>
        <translation>{curve}の描画</translation>
    </message>
    <message>
        <source>Move formant</source>
        <translation>フォルマントの移動</translation>
    </message>
    <message>
        <source>Drag a track to move that formant; sideways sets the span. Right-drag erases.</source>
        <translation>軌跡を上下にドラッグしてフォルマントを動かします。横の動きが範囲になります。右ドラッグで消します。</translation>
    </message>
    <message>
        <source>Erase formant moves</source>
        <translation>フォルマント移動の消去</translation>
    </message>
    <message>
        <source>Spectrogram</source>
        <translation>スペクトログラム</translation>
    </message>
    <message>
        <source>Formant tracks</source>
        <translation>フォルマント軌跡</translation>
    </message>
    <message>
        <source>Drag a boundary to change the timing. Right-click it to give it back to the voice.</source>
        <translation>境界をドラッグしてタイミングを変えます。右クリックで元に戻します。</translation>
    </message>
    <message>
        <source>Phoneme</source>
        <translation>音素</translation>
    </message>
    <message>
        <source>From your recordings</source>
        <translation>自分の録音の素片</translation>
    </message>
    <message>
        <source>Drag pitch</source>
        <translation>ピッチをドラッグ</translation>
    </message>
    <message>
        <source>S-curve</source>
        <translation>S字</translation>
    </message>
    <message>
        <source>Slow, then fast</source>
        <translation>ゆっくり始まる</translation>
    </message>
    <message>
        <source>Fast, then slow</source>
        <translation>ゆっくり終わる</translation>
    </message>
    <message>
        <source>Straight</source>
        <translation>直線</translation>
    </message>
    <message>
        <source>Remove pitch point</source>
        <translation>制御点の削除</translation>
    </message>
    <message>
        <source>Move pitch point</source>
        <translation>制御点の移動</translation>
    </message>
    <message>
        <source>Erase pitch</source>
        <translation>ピッチを消す</translation>
    </message>
    <message>
        <source>Draw pitch</source>
        <translation>ピッチを描く</translation>
    </message>
    <message>
        <source>Smooth pitch</source>
        <translation>ピッチをなめらかに</translation>
    </message>
    <message>
        <source>Rendering…</source>
        <translation>合成中…</translation>
    </message>
    <message>
        <source>Ready to play</source>
        <translation>再生できます</translation>
    </message>
    <message>
        <source>Select</source>
        <translation>選択</translation>
    </message>
    <message>
        <source>Drag a note or its ends. Double-click it to type the lyric. Space plays.</source>
        <translation>ノートやその端をドラッグできます。ダブルクリックで歌詞を入力、スペースキーで再生します。</translation>
    </message>
    <message>
        <source>Pen</source>
        <translation>ペン</translation>
    </message>
    <message>
        <source>Click to add a note, or drag to set its length.</source>
        <translation>クリックでノートを置きます。ドラッグすると長さを決められます。</translation>
    </message>
    <message>
        <source>Eraser</source>
        <translation>消しゴム</translation>
    </message>
    <message>
        <source>Click or drag over notes to delete them.</source>
        <translation>ノートをクリックするか、なぞって削除します。</translation>
    </message>
    <message>
        <source>Knife</source>
        <translation>はさみ</translation>
    </message>
    <message>
        <source>Click a note to split it.</source>
        <translation>ノートをクリックして分割します。</translation>
    </message>
    <message>
        <source>Drag the curve up or down; with Shift, by semitones. Right-drag erases.</source>
        <translation>曲線を上下にドラッグします（Shift で半音単位）。右ドラッグで消します。</translation>
    </message>
    <message>
        <source>Pitch points</source>
        <translation>ピッチの制御点</translation>
    </message>
    <message>
        <source>Click to add a point, drag it, or right-click to remove it. Ctrl+click: curve.</source>
        <translation>クリックで点を追加、ドラッグで移動、右クリックで削除。Ctrl+クリックで曲線の形を選びます。</translation>
    </message>
    <message>
        <source>Drag along the curve to smooth it.</source>
        <translation>曲線をなぞって、なめらかにします。</translation>
    </message>
    <message>
        <source>Drag along the curve to give it back to the voice.</source>
        <translation>曲線をなぞって、ボイス本来のピッチに戻します。</translation>
    </message>
    <message>
        <source>1/{parts} triplet</source>
        <translation>1/{parts} 3連符</translation>
    </message>
    <message>
        <source>Grid: {size}</source>
        <translation>スナップ: {size}</translation>
    </message>
    <message>
        <source>No grid</source>
        <translation>スナップなし</translation>
    </message>
    <message>
        <source>Tools</source>
        <translation>ツール</translation>
    </message>
    <message>
        <source>Snap grid. Hold Alt to suspend it.</source>
        <translation>スナップ。Alt を押している間は解除されます。</translation>
    </message>
    <message>
        <source>Width</source>
        <translation>範囲</translation>
    </message>
    <message>
        <source>How much of the curve follows a drag</source>
        <translation>ドラッグについてくる範囲の広さ</translation>
    </message>
    <message>
        <source>Backing audio</source>
        <translation>伴奏</translation>
    </message>
    <message>
        <source>Add singing track</source>
        <translation>歌唱トラックを追加</translation>
    </message>
    <message>
        <source>Add speech track</source>
        <translation>トークトラックを追加</translation>
    </message>
    <message>
        <source>Add backing audio…</source>
        <translation>伴奏を追加…</translation>
    </message>
    <message>
        <source>Rename track…</source>
        <translation>トラック名を変更…</translation>
    </message>
    <message>
        <source>Duplicate track</source>
        <translation>トラックを複製</translation>
    </message>
    <message>
        <source>Move track up</source>
        <translation>トラックを上へ</translation>
    </message>
    <message>
        <source>Move track down</source>
        <translation>トラックを下へ</translation>
    </message>
    <message>
        <source>Delete track</source>
        <translation>トラックを削除</translation>
    </message>
    <message>
        <source>Previous track</source>
        <translation>前のトラック</translation>
    </message>
    <message>
        <source>Next track</source>
        <translation>次のトラック</translation>
    </message>
    <message>
        <source>Add track</source>
        <translation>トラックの追加</translation>
    </message>
    <message>
        <source>Rename track</source>
        <translation>トラック名の変更</translation>
    </message>
    <message>
        <source>Plain</source>
        <translation>プレーン</translation>
    </message>
    <message>
        <source>Natural</source>
        <translation>ナチュラル</translation>
    </message>
    <message>
        <source>Expressive</source>
        <translation>表情豊か</translation>
    </message>
    <message>
        <source>Like {name}</source>
        <translation>{name} 風</translation>
    </message>
    <message>
        <source>How it scoops, bends and breathes. Plain is a smooth line with a steady vibrato.</source>
        <translation>しゃくりやピッチの動き、ブレスの付け方です。「プレーン」はなめらかなピッチと一定のビブラートで歌います。</translation>
    </message>
    <message>
        <source>Manner</source>
        <translation>歌い方</translation>
    </message>
    <message>
        <source>Expression and breaths</source>
        <translation>表情とブレス</translation>
    </message>
    <message>
        <source>From the score&apos;s flat pitch (0%) to the voice&apos;s own (100%)</source>
        <translation>楽譜どおりの平らなピッチ (0%) からボイス本来の歌い方 (100%) まで</translation>
    </message>
    <message>
        <source>Expression</source>
        <translation>表情</translation>
    </message>
    <message>
        <source>Keep notes in tune</source>
        <translation>音程を合わせる</translation>
    </message>
    <message>
        <source>Pulls the centre of each note onto its key</source>
        <translation>各ノートの中心を楽譜の音高に合わせます</translation>
    </message>
    <message>
        <source>Breathe before phrases</source>
        <translation>フレーズの前にブレスを入れる</translation>
    </message>
    <message>
        <source>Where there is room. The plain manner takes none.</source>
        <translation>間があるところに入ります。歌い方が「プレーン」のときは入りません。</translation>
    </message>
    <message>
        <source>Vocoder and units</source>
        <translation>ボコーダーと素片</translation>
    </message>
    <message>
        <source>Fast</source>
        <translation>高速</translation>
    </message>
    <message>
        <source>Wavelet</source>
        <translation>ウェーブレット</translation>
    </message>
    <message>
        <source>Wavelet, zero phase</source>
        <translation>ウェーブレット（零位相）</translation>
    </message>
    <message>
        <source>Vocoder</source>
        <translation>ボコーダー</translation>
    </message>
    <message>
        <source>Fast answers edits soonest</source>
        <translation>「高速」は編集が最も早く音に反映されます</translation>
    </message>
    <message>
        <source>Use my recordings</source>
        <translation>自分の録音を使う</translation>
    </message>
    <message>
        <source>Takes the timbre from recorded units, where there are any</source>
        <translation>録音の素片がある部分は、その音色を使います</translation>
    </message>
    <message>
        <source>Smoothest joins</source>
        <translation>つなぎ目優先</translation>
    </message>
    <message>
        <source>Closest context</source>
        <translation>音素環境優先</translation>
    </message>
    <message>
        <source>Choose recorded units…</source>
        <translation>素片ファイルを選ぶ…</translation>
    </message>
    <message>
        <source>Units</source>
        <translation>素片</translation>
    </message>
    <message>
        <source>Choose by</source>
        <translation>選び方</translation>
    </message>
    <message>
        <source>This needs units cut from your recordings. The voice studio makes them.</source>
        <translation>録音から切り出した素片が必要です。ボイススタジオで作れます。</translation>
    </message>
    <message>
        <source>Open the voice studio</source>
        <translation>ボイススタジオを開く</translation>
    </message>
    <message>
        <source>Show or hide these settings</source>
        <translation>この設定を表示／非表示</translation>
    </message>
    <message>
        <source>Choose a file…</source>
        <translation>ファイルを選ぶ…</translation>
    </message>
    <message>
        <source>File</source>
        <translation>ファイル</translation>
    </message>
    <message>
        <source>Offset</source>
        <translation>開始位置</translation>
    </message>
    <message>
        <source>Where in the song the file starts</source>
        <translation>曲の中でファイルが始まる位置</translation>
    </message>
    <message>
        <source>Automatic vibrato</source>
        <translation>自動ビブラート</translation>
    </message>
    <message>
        <source>The voice decides which notes get vibrato</source>
        <translation>ビブラートのかけ方をボイスに任せます</translation>
    </message>
    <message>
        <source>Depth</source>
        <translation>深さ</translation>
    </message>
    <message>
        <source>Rate</source>
        <translation>速さ</translation>
    </message>
    <message>
        <source>Onset</source>
        <translation>開始</translation>
    </message>
    <message>
        <source>No note selected</source>
        <translation>ノート未選択</translation>
    </message>
    <message>
        <source>{count} notes</source>
        <translation>{count} 個のノート</translation>
    </message>
    <message>
        <source>Note: {lyric}  {key}</source>
        <translation>ノート: {lyric}  {key}</translation>
    </message>
    <message>
        <source>Delivery</source>
        <translation>歌い回し</translation>
    </message>
    <message>
        <source>Scoop</source>
        <translation>しゃくり</translation>
    </message>
    <message>
        <source>How far under the key the note starts</source>
        <translation>歌い出しで、どれだけ下からしゃくり上げるか</translation>
    </message>
    <message>
        <source>Overshoot</source>
        <translation>オーバーシュート</translation>
    </message>
    <message>
        <source>How far a leap goes past the key</source>
        <translation>音が跳ぶときに、目標の高さをどれだけ行き過ぎるか</translation>
    </message>
    <message>
        <source>Fall</source>
        <translation>フォール</translation>
    </message>
    <message>
        <source>How far the pitch drops as the note ends</source>
        <translation>ノートの終わりで、ピッチをどれだけ下げるか</translation>
    </message>
    <message>
        <source>Breath before</source>
        <translation>直前にブレスを入れる</translation>
    </message>
    <message>
        <source>If the note opens a phrase</source>
        <translation>フレーズ先頭のノートで有効です</translation>
    </message>
    <message>
        <source>Auto</source>
        <translation>自動</translation>
    </message>
    <message>
        <source>Vibrato</source>
        <translation>ビブラート</translation>
    </message>
    <message>
        <source>Fade in</source>
        <translation>フェードイン</translation>
    </message>
    <message>
        <source>Fade out</source>
        <translation>フェードアウト</translation>
    </message>
    <message>
        <source>Tracks</source>
        <translation>トラック</translation>
    </message>
    <message>
        <source>Track settings</source>
        <translation>トラックの設定</translation>
    </message>
    <message>
        <source>Mute</source>
        <translation>ミュート</translation>
    </message>
    <message>
        <source>Solo</source>
        <translation>ソロ</translation>
    </message>
    <message>
        <source>Volume</source>
        <translation>音量</translation>
    </message>
    <message>
        <source>Pan</source>
        <translation>パン</translation>
    </message>
    <message>
        <source>System default</source>
        <translation>システムの既定</translation>
    </message>
    <message>
        <source>{name} (not connected)</source>
        <translation>{name}（未接続）</translation>
    </message>
    <message>
        <source>Mono</source>
        <translation>モノラル</translation>
    </message>
    <message>
        <source>Input {number}</source>
        <translation>入力 {number}</translation>
    </message>
    <message>
        <source>The sound output was disconnected. Press play to try again.</source>
        <translation>音声出力が切断されました。再生すると接続し直します。</translation>
    </message>
    <message>
        <source>No sound output ({reason}). Editing and export work.</source>
        <translation>音声出力がありません（{reason}）。編集と書き出しはできます。</translation>
    </message>
    <message>
        <source>The chosen output is not available; using the default one.</source>
        <translation>選択した出力デバイスが使えないため、既定のデバイスを使います。</translation>
    </message>
    <message>
        <source>Playback</source>
        <translation>再生</translation>
    </message>
    <message>
        <source>Go to the start</source>
        <translation>先頭へ</translation>
    </message>
    <message>
        <source>Play or pause</source>
        <translation>再生／一時停止</translation>
    </message>
    <message>
        <source>Stop and go back</source>
        <translation>停止して戻る</translation>
    </message>
    <message>
        <source>Metronome</source>
        <translation>メトロノーム</translation>
    </message>
    <message>
        <source>Follow the playhead</source>
        <translation>再生位置を追う</translation>
    </message>
    <message>
        <source>Bar, beat and time</source>
        <translation>小節・拍・時間</translation>
    </message>
    <message>
        <source>Autosave failed: {reason}</source>
        <translation>自動保存に失敗しました: {reason}</translation>
    </message>
    <message numerus="yes">
        <source>the process of the {name} vocoder stopped</source>
        <comment>vocoder-stopped</comment>
        <translation>
            <numerusform>{name} ボコーダーのプロセスが停止しました</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{name}: no such vocoder (choose from {choices})</source>
        <comment>no-vocoder</comment>
        <translation>
            <numerusform>{name}: そのボコーダーはありません（{choices} から選んでください）</numerusform>
        </translation>
    </message>
    <message>
        <source>means and variances differ in shape</source>
        <comment>bad-model</comment>
        <translation>平均と分散の形が合いません</translation>
    </message>
    <message>
        <source>the means do not fit the windows</source>
        <comment>bad-model</comment>
        <translation>平均が窓に合いません</translation>
    </message>
    <message>
        <source>a window is malformed</source>
        <comment>bad-model</comment>
        <translation>窓が不正です</translation>
    </message>
    <message>
        <source>a mean is out of range</source>
        <comment>bad-model</comment>
        <translation>平均が範囲外です</translation>
    </message>
    <message>
        <source>a variance is out of range</source>
        <comment>bad-model</comment>
        <translation>分散が範囲外です</translation>
    </message>
    <message>
        <source>the voiced weights do not fit the leaves</source>
        <comment>bad-model</comment>
        <translation>有声の重みが葉に合いません</translation>
    </message>
    <message>
        <source>a tree points to a missing leaf</source>
        <comment>bad-model</comment>
        <translation>決定木が存在しない葉を指しています</translation>
    </message>
    <message>
        <source>a tree asks a missing question</source>
        <comment>bad-model</comment>
        <translation>決定木が存在しない質問をしています</translation>
    </message>
    <message>
        <source>the streams differ in their number of states</source>
        <comment>bad-model</comment>
        <translation>ストリームごとに状態数が違います</translation>
    </message>
    <message>
        <source>the pitch stream is not multi-space</source>
        <comment>bad-model</comment>
        <translation>ピッチのストリームが多空間ではありません</translation>
    </message>
    <message>
        <source>the aperiodicity stream has the wrong number of bands</source>
        <comment>bad-model</comment>
        <translation>非周期性のストリームの帯域数が違います</translation>
    </message>
    <message>
        <source>the global variance does not fit the spectrum</source>
        <comment>bad-model</comment>
        <translation>系列内変動がスペクトルに合いません</translation>
    </message>
    <message>
        <source>the questions do not fit the label format</source>
        <comment>bad-model</comment>
        <translation>質問がラベルの形式に合いません</translation>
    </message>
    <message>
        <source>a tree asks about a phoneme that its table lacks</source>
        <comment>bad-model</comment>
        <translation>決定木が音素表にない音素について質問しています</translation>
    </message>
    <message>
        <source>a state&apos;s duration is negative</source>
        <comment>bad-model</comment>
        <translation>状態の継続長が負です</translation>
    </message>
    <message numerus="yes">
        <source>a tree asks about {field}, which is unknown</source>
        <comment>bad-model</comment>
        <translation>
            <numerusform>決定木が不明な項目 {field} について質問しています</numerusform>
        </translation>
    </message>
    <message>
        <source>the voice is damaged: its variances give no trajectory</source>
        <comment>damaged-voice</comment>
        <translation>ボイスが壊れています（分散から軌跡を求められません）</translation>
    </message>
    <message>
        <source>it has more than 10,000 questions or patterns</source>
        <comment>bad-model</comment>
        <translation>質問またはパターンが 10,000 個を超えています</translation>
    </message>
    <message numerus="yes">
        <source>the pattern {pattern} is too complex</source>
        <comment>bad-model</comment>
        <translation>
            <numerusform>パターン {pattern} が複雑すぎます</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>the question about {field} is of the wrong kind</source>
        <comment>bad-question</comment>
        <translation>
            <numerusform>{field} についての質問の種類が違います</numerusform>
        </translation>
    </message>
    <message>
        <source>a tree&apos;s nodes have the wrong shape</source>
        <comment>bad-model</comment>
        <translation>決定木のノードの形が違います</translation>
    </message>
    <message>
        <source>a tree has a loop or a missing node</source>
        <comment>bad-model</comment>
        <translation>決定木に循環か欠けたノードがあります</translation>
    </message>
    <message>
        <source>the recording is too short for what it should hold</source>
        <comment>too-short</comment>
        <translation>内容に対して録音が短すぎます</translation>
    </message>
    <message>
        <source>Rendering</source>
        <comment>rendering</comment>
        <translation>合成中</translation>
    </message>
    <message numerus="yes">
        <source>{path}: the range to export is empty</source>
        <comment>empty-range</comment>
        <translation>
            <numerusform>{path}: 書き出す範囲が空です</numerusform>
        </translation>
    </message>
    <message>
        <source>there is nothing to hear: no audible track has notes, text or audio</source>
        <comment>nothing-to-hear</comment>
        <translation>鳴らすものがありません（聞こえるトラックにノート、テキスト、音声がありません）</translation>
    </message>
    <message>
        <source>the voice is damaged: it gives no finite sound</source>
        <comment>damaged-voice</comment>
        <translation>ボイスが壊れています（正常な音になりません）</translation>
    </message>
    <message numerus="yes">
        <source>{path}: there is nothing to say</source>
        <comment>nothing-to-say</comment>
        <translation>
            <numerusform>{path}: 話す内容がありません</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{name}: this track has nothing to say</source>
        <comment>nothing-to-say</comment>
        <translation>
            <numerusform>{name}: このトラックには話す内容がありません</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>lacks the array {name}</source>
        <comment>missing-array</comment>
        <translation>
            <numerusform>配列 {name} がありません</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{name} is cut short or holds the wrong kind of number</source>
        <comment>bad-array</comment>
        <translation>
            <numerusform>{name} が途中で切れているか、数の種類が違います</numerusform>
        </translation>
    </message>
    <message>
        <source>bytes</source>
        <translation>バイト数</translation>
    </message>
    <message numerus="yes">
        <source>is damaged: {cause}</source>
        <comment>damaged</comment>
        <translation>
            <numerusform>壊れています: {cause}</numerusform>
        </translation>
    </message>
    <message>
        <source>its index is incomplete</source>
        <comment>bad-index</comment>
        <translation>索引が不完全です</translation>
    </message>
    <message>
        <source>a whole number</source>
        <translation>整数</translation>
    </message>
    <message>
        <source>a number</source>
        <translation>数</translation>
    </message>
    <message>
        <source>text</source>
        <translation>文字列</translation>
    </message>
    <message>
        <source>true or false</source>
        <translation>true か false</translation>
    </message>
    <message>
        <source>a list</source>
        <translation>リスト</translation>
    </message>
    <message>
        <source>an object</source>
        <translation>オブジェクト</translation>
    </message>
    <message numerus="yes">
        <source>should be {kind}, not {found}</source>
        <comment>wrong-type</comment>
        <translation>
            <numerusform>{kind}のはずが、{found}になっています</numerusform>
        </translation>
    </message>
    <message>
        <source>a number of ordinary size</source>
        <translation>普通の大きさの数</translation>
    </message>
    <message>
        <source>valid text</source>
        <translation>正しい文字列</translation>
    </message>
    <message>
        <source>a list of {count}</source>
        <translation>{count} 個のリスト</translation>
    </message>
    <message numerus="yes">
        <source>has the unknown field {name}</source>
        <comment>unknown-field</comment>
        <translation>
            <numerusform>不明な項目 {name} があります</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>lacks the field {name}</source>
        <comment>missing-field</comment>
        <translation>
            <numerusform>項目 {name} がありません</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>is not valid: {cause}</source>
        <comment>invalid</comment>
        <translation>
            <numerusform>不正です: {cause}</numerusform>
        </translation>
    </message>
    <message>
        <source>one of {choices}</source>
        <translation>{choices} のいずれか</translation>
    </message>
    <message>
        <source>dictionary</source>
        <translation>辞書</translation>
    </message>
    <message>
        <source>words</source>
        <translation>単語</translation>
    </message>
    <message>
        <source>{path}: cannot save</source>
        <translation>{path}: 保存できません</translation>
    </message>
    <message numerus="yes">
        <source>is not a score that Saezuri reads (MIDI, MusicXML, UST, USTX, VSQX, VPR, SVP, CCS…)</source>
        <comment>not-a-score</comment>
        <translation>
            <numerusform>Saezuri で読める楽譜（MIDI、MusicXML、UST、USTX、VSQX、VPR、SVP、CCS など）ではありません</numerusform>
        </translation>
    </message>
    <message>
        <source>is empty</source>
        <comment>empty</comment>
        <translation>中身が空です</translation>
    </message>
    <message>
        <source>Moved formants</source>
        <translation>移動したフォルマント</translation>
    </message>
    <message>
        <source>The timing of phonemes</source>
        <translation>音素のタイミング</translation>
    </message>
    <message>
        <source>Vibrato settings</source>
        <translation>ビブラートの設定</translation>
    </message>
    <message>
        <source>Breath marks and staccato</source>
        <translation>ブレス記号とスタッカート</translation>
    </message>
    <message>
        <source>Styles</source>
        <translation>スタイル</translation>
    </message>
    <message>
        <source>The delivery of notes</source>
        <translation>ノートごとの歌い方</translation>
    </message>
    <message>
        <source>The voice and its settings</source>
        <translation>ボイスとその設定</translation>
    </message>
    <message>
        <source>Volume, pan, mute and solo</source>
        <translation>音量、パン、ミュート、ソロ</translation>
    </message>
    <message numerus="yes">
        <source>the format holds one track, so only {track} is written</source>
        <comment>one-track-written</comment>
        <translation>
            <numerusform>この形式には 1 トラックしか入らないため、{track} だけを書き出しました</numerusform>
        </translation>
    </message>
    <message>
        <source>speech and audio tracks are not written</source>
        <comment>tracks-not-written</comment>
        <translation>トークとオーディオのトラックは書き出されません</translation>
    </message>
    <message numerus="yes">
        <source>not written: {what}</source>
        <comment>not-written</comment>
        <translation>
            <numerusform>書き出されないもの: {what}</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{path}: the name must end in one of {endings}</source>
        <comment>unknown-score-ending</comment>
        <translation>
            <numerusform>{path}: 拡張子は {endings} のいずれかにしてください</numerusform>
        </translation>
    </message>
    <message>
        <source>there are no notes to write</source>
        <comment>no-notes-to-write</comment>
        <translation>書き出すノートがありません</translation>
    </message>
    <message>
        <source>writing</source>
        <comment>writing</comment>
        <translation>書き出し中</translation>
    </message>
    <message>
        <source>values</source>
        <translation>値</translation>
    </message>
    <message numerus="yes">
        <source>is damaged or is not JSON (line {line})</source>
        <comment>not-json</comment>
        <translation>
            <numerusform>壊れているか、JSON ではありません（{line} 行目）</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>is nested deeper than the limit of {limit}</source>
        <comment>too-deep</comment>
        <translation>
            <numerusform>入れ子の深さが上限の {limit} を超えています</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>is not a {extension} project</source>
        <comment>wrong-format</comment>
        <translation>
            <numerusform>{extension} のプロジェクトではありません</numerusform>
        </translation>
    </message>
    <message>
        <source>is a zip file but not a VOCALOID project</source>
        <comment>wrong-format</comment>
        <translation>zip ファイルですが、VOCALOID のプロジェクトではありません</translation>
    </message>
    <message>
        <source>is XML but not a VOCALOID project</source>
        <comment>wrong-format</comment>
        <translation>XML ですが、VOCALOID のプロジェクトではありません</translation>
    </message>
    <message>
        <source>holds a number that is too long</source>
        <comment>number-too-long</comment>
        <translation>桁数の多すぎる数があります</translation>
    </message>
    <message>
        <source>project</source>
        <translation>プロジェクト</translation>
    </message>
    <message>
        <source>the project</source>
        <translation>プロジェクト</translation>
    </message>
    <message>
        <source>{name} of &lt;{tag}&gt;</source>
        <translation>&lt;{tag}&gt; の {name}</translation>
    </message>
    <message>
        <source>a pitch</source>
        <translation>ピッチ</translation>
    </message>
    <message>
        <source>notes</source>
        <translation>ノート</translation>
    </message>
    <message>
        <source>is XML but not a CeVIO project</source>
        <comment>wrong-format</comment>
        <translation>XML ですが、CeVIO のプロジェクトではありません</translation>
    </message>
    <message>
        <source>lines of talk left out</source>
        <comment>talk-left-out</comment>
        <translation>省いたトークのセリフ</translation>
    </message>
    <message>
        <source>is not a VoiSona project</source>
        <comment>wrong-format</comment>
        <translation>VoiSona のプロジェクトではありません</translation>
    </message>
    <message>
        <source>holds a path that is not valid</source>
        <comment>bad-path</comment>
        <translation>不正なパスが含まれています</translation>
    </message>
    <message numerus="yes">
        <source>is not a Saezuri {kind} file</source>
        <comment>wrong-kind</comment>
        <translation>
            <numerusform>Saezuri の{kind}ファイルではありません</numerusform>
        </translation>
    </message>
    <message>
        <source>has no valid format version</source>
        <comment>no-version</comment>
        <translation>形式のバージョンが正しくありません</translation>
    </message>
    <message numerus="yes">
        <source>was made by a newer Saezuri ({kind} format {version}); please update</source>
        <comment>newer-version</comment>
        <translation>
            <numerusform>新しい Saezuri で作られています（{kind}形式 {version}）。アップデートしてください</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>is not laid out as version {version} was</source>
        <comment>bad-old-version</comment>
        <translation>
            <numerusform>バージョン {version} の構造になっていません</numerusform>
        </translation>
    </message>
    <message>
        <source>is a damaged or encrypted zip file</source>
        <comment>bad-zip</comment>
        <translation>壊れているか、暗号化された ZIP ファイルです</translation>
    </message>
    <message numerus="yes">
        <source>unpacks to more than the limit of {mb} MB</source>
        <comment>zip-bomb</comment>
        <translation>
            <numerusform>展開後の大きさが上限の {mb} MB を超えます</numerusform>
        </translation>
    </message>
    <message>
        <source>is compressed by a method other than Deflate</source>
        <comment>zip-method</comment>
        <translation>Deflate 以外の方式で圧縮されています</translation>
    </message>
    <message>
        <source>zipped files</source>
        <translation>ZIP 内のファイル</translation>
    </message>
    <message>
        <source>its F0 stream is not multi-space</source>
        <comment>bad-htsvoice</comment>
        <translation>F0 のストリームが多空間ではありません</translation>
    </message>
    <message>
        <source>its F0 is not that of a voice</source>
        <comment>bad-htsvoice</comment>
        <translation>F0 が声としてありえない値です</translation>
    </message>
    <message>
        <source>a state&apos;s duration is impossible</source>
        <comment>bad-htsvoice</comment>
        <translation>状態の継続長がありえない値です</translation>
    </message>
    <message>
        <source>it has no .htsvoice header</source>
        <comment>bad-htsvoice</comment>
        <translation>.htsvoice のヘッダーがありません</translation>
    </message>
    <message numerus="yes">
        <source>its header lacks {key}</source>
        <comment>bad-htsvoice</comment>
        <translation>
            <numerusform>ヘッダーに {key} がありません</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>its {key} is not a number from {lowest} to {highest}</source>
        <comment>bad-htsvoice</comment>
        <translation>
            <numerusform>{key} が {lowest} から {highest} の数ではありません</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>it is cut short, or its {key} lies outside it</source>
        <comment>bad-htsvoice</comment>
        <translation>
            <numerusform>途中で切れているか、{key} がファイルの外にあります</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>its {key} has the wrong size</source>
        <comment>bad-htsvoice</comment>
        <translation>
            <numerusform>{key} の大きさが違います</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>its {key} is not finite</source>
        <comment>bad-htsvoice</comment>
        <translation>
            <numerusform>{key} が有限の値ではありません</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>its {key} holds an impossible mean</source>
        <comment>bad-htsvoice</comment>
        <translation>
            <numerusform>{key} にありえない平均があります</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>its {key} is larger than {mb} MB</source>
        <comment>bad-htsvoice</comment>
        <translation>
            <numerusform>{key} が {mb} MB を超えています</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>a window of its {name} stream is not numbers</source>
        <comment>bad-htsvoice</comment>
        <translation>
            <numerusform>{name} ストリームの窓が数ではありません</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>a window of its {name} stream is malformed</source>
        <comment>bad-htsvoice</comment>
        <translation>
            <numerusform>{name} ストリームの窓が不正です</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>the windows of its {name} stream are malformed</source>
        <comment>bad-htsvoice</comment>
        <translation>
            <numerusform>{name} ストリームの窓の組が不正です</numerusform>
        </translation>
    </message>
    <message>
        <source>it lacks a spectrum or an F0 stream</source>
        <comment>bad-htsvoice</comment>
        <translation>スペクトルか F0 のストリームがありません</translation>
    </message>
    <message>
        <source>its global variance is impossible</source>
        <comment>bad-htsvoice</comment>
        <translation>系列内変動がありえない値です</translation>
    </message>
    <message>
        <source>mei: pyopenjtalk-plus, which carries this voice, is not installed</source>
        <comment>no-voice</comment>
        <translation>mei: このボイスを含む pyopenjtalk-plus がインストールされていません</translation>
    </message>
    <message>
        <source>its spectrum is not a mel-cepstrum</source>
        <comment>bad-htsvoice</comment>
        <translation>スペクトルがメルケプストラムではありません</translation>
    </message>
    <message>
        <source>its spectrum is impossibly loud</source>
        <comment>bad-htsvoice</comment>
        <translation>スペクトルがありえない大きさです</translation>
    </message>
    <message numerus="yes">
        <source>its version is {version}, and only 1.0 is known</source>
        <comment>bad-htsvoice</comment>
        <translation>
            <numerusform>バージョンが {version} です。対応しているのは 1.0 だけです</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>it is for {kind} labels, not for Japanese Open JTalk (HTS_TTS_JPN) or Sinsy (HTS_SVSS_JPN) labels</source>
        <comment>bad-htsvoice</comment>
        <translation>
            <numerusform>{kind} ラベル用のボイスです。日本語の Open JTalk（HTS_TTS_JPN）か Sinsy（HTS_SVSS_JPN）用が必要です</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>is not a usable .htsvoice: {cause}</source>
        <comment>bad-htsvoice</comment>
        <translation>
            <numerusform>使える .htsvoice ではありません: {cause}</numerusform>
        </translation>
    </message>
    <message>
        <source>this voice lacks a phoneme of the lyrics, and has nothing near it</source>
        <comment>missing-phoneme</comment>
        <translation>このボイスには歌詞の音素がなく、近い音素もありません</translation>
    </message>
    <message numerus="yes">
        <source>a tree points to the missing leaf {name}</source>
        <comment>bad-htsvoice</comment>
        <translation>
            <numerusform>決定木が存在しない葉 {name} を指しています</numerusform>
        </translation>
    </message>
    <message>
        <source>a tree&apos;s node is not a number, a question and two children</source>
        <comment>bad-htsvoice</comment>
        <translation>決定木のノードが「番号、質問、2 つの子」の形ではありません</translation>
    </message>
    <message>
        <source>a tree has a loop or a missing node</source>
        <comment>bad-htsvoice</comment>
        <translation>決定木に循環か欠けたノードがあります</translation>
    </message>
    <message numerus="yes">
        <source>a tree asks the missing question {question}</source>
        <comment>bad-htsvoice</comment>
        <translation>
            <numerusform>決定木が存在しない質問 {question} をしています</numerusform>
        </translation>
    </message>
    <message>
        <source>its trees are not one a state, in order</source>
        <comment>bad-htsvoice</comment>
        <translation>決定木が状態ごとに 1 本ずつ順に並んでいません</translation>
    </message>
    <message>
        <source>a block of trees starts with something else</source>
        <comment>bad-htsvoice</comment>
        <translation>決定木のブロックの先頭が不正です</translation>
    </message>
    <message numerus="yes">
        <source>a stream has {count} trees where {wanted} belong</source>
        <comment>bad-htsvoice</comment>
        <translation>
            <numerusform>ストリームの決定木が {wanted} 本のはずが {count} 本です</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{name}: no such voice (`saezuri voices` lists them)</source>
        <comment>no-voice</comment>
        <translation>
            <numerusform>{name}: そのボイスはありません（`saezuri voices` で一覧できます）</numerusform>
        </translation>
    </message>
    <message>
        <source>a voice needs a name</source>
        <comment>no-name</comment>
        <translation>ボイスには名前が必要です</translation>
    </message>
    <message numerus="yes">
        <source>{name}: a built-in voice has that name</source>
        <comment>built-in-name</comment>
        <translation>
            <numerusform>{name}: 同じ名前の内蔵ボイスがあります</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{name}: a voice&apos;s name cannot look like a file&apos;s</source>
        <comment>name-like-file</comment>
        <translation>
            <numerusform>{name}: ファイル名のような名前は付けられません</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{name}…: the name is too long</source>
        <comment>name-too-long</comment>
        <translation>
            <numerusform>{name}…: 名前が長すぎます</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{name}: a built-in voice cannot be deleted</source>
        <comment>built-in-voice</comment>
        <translation>
            <numerusform>{name}: 内蔵ボイスは削除できません</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{name}: cannot delete the voice: {cause}</source>
        <comment>cannot-delete</comment>
        <translation>
            <numerusform>{name}: ボイスを削除できません: {cause}</numerusform>
        </translation>
    </message>
    <message>
        <source>the range of keys is not a range</source>
        <comment>bad-model</comment>
        <translation>音域が不正です</translation>
    </message>
    <message>
        <source>its singing model is one for speech</source>
        <comment>bad-model</comment>
        <translation>歌のモデルが話し声用のものです</translation>
    </message>
    <message>
        <source>the time-lag or vibrato model has the wrong size</source>
        <comment>bad-model</comment>
        <translation>タイミングまたはビブラートのモデルの大きさが違います</translation>
    </message>
    <message numerus="yes">
        <source>a duration model has {count} classes</source>
        <comment>bad-model</comment>
        <translation>
            <numerusform>継続長モデルには {count} 個のクラスが必要です</numerusform>
        </translation>
    </message>
    <message>
        <source>the variance of its F0 is impossible</source>
        <comment>bad-model</comment>
        <translation>F0 の分散がありえない値です</translation>
    </message>
    <message>
        <source>its speech model is one for singing</source>
        <comment>bad-model</comment>
        <translation>話し声のモデルが歌用のものです</translation>
    </message>
    <message>
        <source>the category scores do not fit the items</source>
        <comment>bad-model</comment>
        <translation>カテゴリースコアがアイテムに合いません</translation>
    </message>
    <message>
        <source>a category score is impossible</source>
        <comment>bad-model</comment>
        <translation>カテゴリースコアがありえない値です</translation>
    </message>
    <message numerus="yes">
        <source>{text}…: a sentence lasts at most {limit} s</source>
        <comment>sentence-too-long</comment>
        <translation>
            <numerusform>{text}…: 1 文の長さは {limit} 秒までです</numerusform>
        </translation>
    </message>
    <message>
        <source>it has an unknown phoneme</source>
        <comment>bad-units</comment>
        <translation>不明な音素があります</translation>
    </message>
    <message>
        <source>the edges do not fit the phonemes</source>
        <comment>bad-units</comment>
        <translation>境界が音素に合いません</translation>
    </message>
    <message>
        <source>the phonemes do not fit the frames</source>
        <comment>bad-units</comment>
        <translation>音素がフレームに合いません</translation>
    </message>
    <message>
        <source>the frames have the wrong shape</source>
        <comment>bad-units</comment>
        <translation>フレームの形が違います</translation>
    </message>
    <message>
        <source>a frame&apos;s line spectrum is out of order</source>
        <comment>bad-units</comment>
        <translation>線スペクトルの順序が乱れたフレームがあります</translation>
    </message>
    <message>
        <source>a level is out of range</source>
        <comment>bad-units</comment>
        <translation>レベルが範囲外です</translation>
    </message>
    <message>
        <source>its bank does not fit its models</source>
        <comment>bad-model</comment>
        <translation>音源のデータがモデルと合いません</translation>
    </message>
    <message>
        <source>units</source>
        <translation>素片</translation>
    </message>
    <message>
        <source>it has neither a singing nor a speech model</source>
        <comment>bad-model</comment>
        <translation>歌のモデルも話し声のモデルもありません</translation>
    </message>
    <message>
        <source>this voice speaks but does not sing</source>
        <comment>does-not-sing</comment>
        <translation>このボイスは話せますが、歌えません</translation>
    </message>
    <message>
        <source>this voice sings but does not speak</source>
        <comment>does-not-speak</comment>
        <translation>このボイスは歌えますが、話せません</translation>
    </message>
    <message>
        <source>voice</source>
        <translation>ボイス</translation>
    </message>
    <message>
        <source>holds a count-in that is out of range</source>
        <comment>bad-count-in</comment>
        <translation>カウントインの値が範囲外です</translation>
    </message>
    <message>
        <source>holds a delay that is out of range</source>
        <comment>bad-delay</comment>
        <translation>遅延の値が範囲外です</translation>
    </message>
    <message>
        <source>holds an input channel that is out of range</source>
        <comment>bad-channel</comment>
        <translation>入力チャンネルが範囲外です</translation>
    </message>
    <message>
        <source>settings</source>
        <translation>設定</translation>
    </message>
    <message>
        <source>the device does not answer</source>
        <comment>device-silent</comment>
        <translation>デバイスが応答しません</translation>
    </message>
    <message numerus="yes">
        <source>PortAudio cannot be started: {cause}</source>
        <comment>no-portaudio</comment>
        <translation>
            <numerusform>PortAudio を起動できません: {cause}</numerusform>
        </translation>
    </message>
    <message>
        <source>no device is connected</source>
        <comment>no-device</comment>
        <translation>デバイスが接続されていません</translation>
    </message>
    <message numerus="yes">
        <source>the device cannot be opened: {cause}</source>
        <comment>device-refused</comment>
        <translation>
            <numerusform>デバイスを開けません: {cause}</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>“{phoneme}” is not a phoneme</source>
        <comment>not-a-phoneme</comment>
        <translation>
            <numerusform>「{phoneme}」は音素ではありません</numerusform>
        </translation>
    </message>
    <message>
        <source>write kanji in kana</source>
        <comment>kanji-in-lyric</comment>
        <translation>漢字はかなで書いてください</translation>
    </message>
    <message>
        <source>it is not kana, romaji or [phonemes]</source>
        <comment>not-kana</comment>
        <translation>かな、ローマ字、[音素] のいずれでもありません</translation>
    </message>
    <message>
        <source>it has no sound</source>
        <comment>silent-lyric</comment>
        <translation>発音する文字がありません</translation>
    </message>
    <message numerus="yes">
        <source>the lyric “{lyric}” cannot be read: {reason}</source>
        <comment>unreadable-lyric</comment>
        <translation>
            <numerusform>歌詞「{lyric}」を読めません: {reason}</numerusform>
        </translation>
    </message>
    <message>
        <source>the next note overlaps it, so it is cut short</source>
        <comment>note-cut-short</comment>
        <translation>次のノートと重なっているため、途中で切れます</translation>
    </message>
    <message>
        <source>a higher note starts with it, so it is not sung</source>
        <comment>note-hidden</comment>
        <translation>より高いノートが同時に始まるため、歌われません</translation>
    </message>
    <message numerus="yes">
        <source>a word and its reading have 1 to {limit} characters</source>
        <comment>bad-word-length</comment>
        <translation>
            <numerusform>単語と読みは 1〜{limit} 文字にしてください</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{word}: a reading cannot start with {mark}</source>
        <comment>reading-starts-long</comment>
        <translation>
            <numerusform>{word}: 読みを「{mark}」で始めることはできません</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{word}: the accent of {reading} is from 0 to {morae}</source>
        <comment>bad-accent</comment>
        <translation>
            <numerusform>{word}: 「{reading}」のアクセント位置は 0〜{morae} にしてください</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{start}…: a sentence has at most {limit} characters</source>
        <comment>sentence-too-long</comment>
        <translation>
            <numerusform>{start}…: 1 つの文は {limit} 文字までです</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{reading}: a reading is written in kana, and {character} is not kana</source>
        <comment>reading-not-kana</comment>
        <translation>
            <numerusform>{reading}: 読みはかなで書いてください。「{character}」はかなではありません</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>the reading “{reading}” has nothing to say</source>
        <comment>empty-reading</comment>
        <translation>
            <numerusform>読み「{reading}」には発音する文字がありません</numerusform>
        </translation>
    </message>
    <message>
        <source>nothing to say: the text is empty</source>
        <comment>nothing-to-say</comment>
        <translation>読み上げる内容がありません。テキストが空です</translation>
    </message>
    <message>
        <source>Following</source>
        <comment>following</comment>
        <translation>ガイドに合わせています</translation>
    </message>
    <message numerus="yes">
        <source>nothing to say: “{text}” has no Japanese, letters or digits</source>
        <comment>nothing-to-say</comment>
        <translation>
            <numerusform>読み上げる内容がありません。「{text}」には日本語も英数字もありません</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>“{text}” cannot be read and is left out</source>
        <comment>unread-text</comment>
        <translation>
            <numerusform>「{text}」は読めないため、読み飛ばします</numerusform>
        </translation>
    </message>
    <message>
        <source>only notes, lyrics, tempo and pitch are read from this format</source>
        <comment>notes-only</comment>
        <translation>この形式から読み込むのは音符、歌詞、テンポ、ピッチだけです</translation>
    </message>
    <message numerus="yes">
        <source>it needs more than {mb} MB</source>
        <comment>reader-out-of-memory</comment>
        <translation>
            <numerusform>{mb} MB を超えるメモリが必要です</numerusform>
        </translation>
    </message>
    <message>
        <source>its content is not as expected</source>
        <comment>unexpected-content</comment>
        <translation>内容が想定と異なります</translation>
    </message>
    <message numerus="yes">
        <source>it takes longer than the limit of {seconds} s</source>
        <comment>reader-too-slow</comment>
        <translation>
            <numerusform>読み込みが上限の {seconds} 秒を超えました</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>cannot be read as a {extension} project: {reason}</source>
        <comment>unreadable-project</comment>
        <translation>
            <numerusform>{extension} のプロジェクトとして読み込めません: {reason}</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>the pitch curves were left out: {reason}</source>
        <comment>pitch-left-out</comment>
        <translation>
            <numerusform>ピッチ曲線は読み込みませんでした: {reason}</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>this format needs libresvip: use the portable zip, or install with {command}</source>
        <comment>no-libresvip</comment>
        <translation>
            <numerusform>この形式には libresvip が必要です。ポータブル版の ZIP を使うか、{command} でインストールしてください</numerusform>
        </translation>
    </message>
    <message>
        <source>its reader stopped</source>
        <comment>reader-stopped</comment>
        <translation>読み込み処理が停止しました</translation>
    </message>
    <message numerus="yes">
        <source>notes without a lyric, sung as {lyric}</source>
        <comment>lyrics-missing</comment>
        <translation>
            <numerusform>歌詞がないため「{lyric}」で歌うノート</numerusform>
        </translation>
    </message>
    <message>
        <source>lyrics in kanji read as kana</source>
        <comment>kanji-read</comment>
        <translation>かなに直した漢字の歌詞</translation>
    </message>
    <message numerus="yes">
        <source>notes of long passages without lyrics, perhaps repeats whose words are missing</source>
        <comment>passage-without-lyrics</comment>
        <translation>
            <numerusform>歌詞のない長い区間の音符（繰り返しの歌詞が抜けている可能性があります）</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>the text may be in another encoding; choose one, or give --encoding</source>
        <comment>maybe-wrong-encoding</comment>
        <translation>
            <numerusform>文字コードが違う可能性があります。文字コードを選ぶか、--encoding を指定してください</numerusform>
        </translation>
    </message>
    <message>
        <source>characters in a lyric</source>
        <translation>歌詞の文字数</translation>
    </message>
    <message>
        <source>lyrics respelt</source>
        <comment>lyrics-respelt</comment>
        <translation>表記を整えた歌詞</translation>
    </message>
    <message numerus="yes">
        <source>lyrics that cannot be read ({examples}), sung as “la”</source>
        <comment>lyrics-unreadable</comment>
        <translation>
            <numerusform>読めないため「ら」で歌う歌詞（{examples}）</numerusform>
        </translation>
    </message>
    <message>
        <source>notes before the start or outside MIDI&apos;s keys left out</source>
        <comment>stray-notes-left-out</comment>
        <translation>曲の開始前か MIDI の音域外のため除いたノート</translation>
    </message>
    <message>
        <source>notes of no length left out</source>
        <comment>empty-notes-left-out</comment>
        <translation>長さがないため除いたノート</translation>
    </message>
    <message>
        <source>lower notes of chords left out</source>
        <comment>chord-notes-left-out</comment>
        <translation>和音の下の音のため除いたノート</translation>
    </message>
    <message>
        <source>overlapping notes shortened</source>
        <comment>overlaps-shortened</comment>
        <translation>重なっていたため短くしたノート</translation>
    </message>
    <message>
        <source>tempos</source>
        <translation>テンポ</translation>
    </message>
    <message>
        <source>impossible tempos or time signatures were ignored</source>
        <comment>bad-timing-ignored</comment>
        <translation>ありえないテンポや拍子は無視しました</translation>
    </message>
    <message numerus="yes">
        <source>no tempo is given, so it is {bpm:g}</source>
        <comment>no-tempo</comment>
        <translation>
            <numerusform>テンポの指定がないため {bpm:g} にしました</numerusform>
        </translation>
    </message>
    <message>
        <source>notes outside their part&apos;s bounds left out</source>
        <comment>cropped-notes-left-out</comment>
        <translation>パートの範囲外のため省いた音符</translation>
    </message>
    <message>
        <source>tracks</source>
        <translation>トラック</translation>
    </message>
    <message>
        <source>characters in all its lyrics</source>
        <translation>歌詞全体の文字数</translation>
    </message>
    <message>
        <source>is cut short</source>
        <comment>cut-short</comment>
        <translation>途中で切れています</translation>
    </message>
    <message>
        <source>MIDI events</source>
        <translation>MIDI イベント</translation>
    </message>
    <message>
        <source>is damaged: a time or length is too long</source>
        <comment>bad-midi-length</comment>
        <translation>壊れています。時間または長さの値が大きすぎます</translation>
    </message>
    <message>
        <source>is damaged: an event has no status</source>
        <comment>no-midi-status</comment>
        <translation>壊れています。ステータスのないイベントがあります</translation>
    </message>
    <message numerus="yes">
        <source>has more than the limit of {limit:,} chunks</source>
        <comment>too-many</comment>
        <translation>
            <numerusform>チャンクが上限の {limit:,} 個を超えています</numerusform>
        </translation>
    </message>
    <message>
        <source>is damaged: its resolution is zero</source>
        <comment>no-midi-resolution</comment>
        <translation>壊れています。分解能が 0 です</translation>
    </message>
    <message>
        <source>is not a MIDI file</source>
        <comment>wrong-format</comment>
        <translation>MIDI ファイルではありません</translation>
    </message>
    <message numerus="yes">
        <source>is cut short: some of its {count} tracks are missing</source>
        <comment>cut-short</comment>
        <translation>
            <numerusform>途中で切れています。{count} トラックのうち一部がありません</numerusform>
        </translation>
    </message>
    <message>
        <source>lyrics with no note left out</source>
        <comment>lyrics-left-out</comment>
        <translation>ノートがないため除いた歌詞</translation>
    </message>
    <message>
        <source>lyrics joined to another on the same note</source>
        <comment>lyrics-joined</comment>
        <translation>同じノートにまとめた歌詞</translation>
    </message>
    <message numerus="yes">
        <source>lyrics read as {encoding}</source>
        <comment>lyric-encoding</comment>
        <translation>
            <numerusform>歌詞を {encoding} として読みました</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>is damaged: the VOCALOID event {name} is missing</source>
        <comment>missing-event</comment>
        <translation>
            <numerusform>壊れています。VOCALOID のイベント {name} がありません</numerusform>
        </translation>
    </message>
    <message>
        <source>an event&apos;s time</source>
        <translation>イベントの時刻</translation>
    </message>
    <message>
        <source>a control&apos;s time</source>
        <translation>コントロールの時刻</translation>
    </message>
    <message>
        <source>a control</source>
        <translation>コントロールの値</translation>
    </message>
    <message numerus="yes">
        <source>a tempo of {bpm:g} is too slow for MIDI</source>
        <comment>too-slow-for-midi</comment>
        <translation>
            <numerusform>テンポ {bpm:g} は遅すぎて MIDI に書き出せません</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>MIDI text cannot be in {encoding}; choose utf-8 or shift_jis</source>
        <comment>wide-midi-text</comment>
        <translation>
            <numerusform>MIDI のテキストに {encoding} は使えません。utf-8 か shift_jis を選んでください</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{text} is not a note name</source>
        <comment>bad-note-name</comment>
        <translation>
            <numerusform>{text} は音名ではありません</numerusform>
        </translation>
    </message>
    <message>
        <source>a tempo</source>
        <translation>テンポ</translation>
    </message>
    <message>
        <source>a duration is negative</source>
        <comment>negative-duration</comment>
        <translation>音の長さが負の値です</translation>
    </message>
    <message>
        <source>&lt;divisions&gt; must be positive</source>
        <comment>bad-divisions</comment>
        <translation>&lt;divisions&gt; は正の値でなければなりません</translation>
    </message>
    <message>
        <source>a dynamic level</source>
        <translation>強弱の値</translation>
    </message>
    <message>
        <source>bar {number}</source>
        <translation>{number} 小節目</translation>
    </message>
    <message numerus="yes">
        <source>there are more verses than repeats; the later ones were left out</source>
        <comment>verses-left-out</comment>
        <translation>
            <numerusform>歌詞の番数が繰り返しより多いため、後の番は除きました</numerusform>
        </translation>
    </message>
    <message>
        <source>grace notes drawn into the pitch</source>
        <comment>grace-notes-drawn</comment>
        <translation>ピッチ曲線に置き換えた装飾音</translation>
    </message>
    <message>
        <source>is a zip file with no MusicXML score in it</source>
        <comment>wrong-format</comment>
        <translation>zip ファイルの中に MusicXML の楽譜がありません</translation>
    </message>
    <message numerus="yes">
        <source>is XML but not a MusicXML score (it holds {tag})</source>
        <comment>wrong-format</comment>
        <translation>
            <numerusform>XML ですが、MusicXML の楽譜ではありません（ルート要素は {tag}）</numerusform>
        </translation>
    </message>
    <message>
        <source>overfull bars played in full</source>
        <comment>overfull-bars</comment>
        <translation>拍子より長いまま演奏する小節</translation>
    </message>
    <message>
        <source>stray rests in full bars left out</source>
        <comment>stray-rests-left-out</comment>
        <translation>小節からあふれたため除いた休符</translation>
    </message>
    <message>
        <source>bars over all its parts</source>
        <translation>全パートを合わせた小節</translation>
    </message>
    <message>
        <source>dynamic marks</source>
        <translation>強弱記号</translation>
    </message>
    <message>
        <source>grace notes and syllables</source>
        <translation>装飾音と歌詞の音節</translation>
    </message>
    <message>
        <source>parts</source>
        <translation>パート</translation>
    </message>
    <message>
        <source>bars</source>
        <translation>小節</translation>
    </message>
    <message numerus="yes">
        <source>repeats unrolled: {written} bars are played as {played}</source>
        <comment>repeats-unrolled</comment>
        <translation>
            <numerusform>繰り返しを展開し、{written} 小節を {played} 小節にしました</numerusform>
        </translation>
    </message>
    <message>
        <source>bars with its repeats unrolled</source>
        <translation>繰り返しを展開した小節</translation>
    </message>
    <message>
        <source>a D.S. has no segno and was ignored</source>
        <comment>no-segno</comment>
        <translation>セーニョのない D.S. は無視しました</translation>
    </message>
    <message>
        <source>jump signs</source>
        <translation>D.C. や D.S. などの記号</translation>
    </message>
    <message>
        <source>repeats of a passage</source>
        <translation>同じ箇所の繰り返し</translation>
    </message>
    <message>
        <source>a repeat count</source>
        <translation>繰り返しの回数</translation>
    </message>
    <message numerus="yes">
        <source>{text} is not a Sinsy label, so it gives no notes</source>
        <comment>not-a-sinsy-label</comment>
        <translation>
            <numerusform>{text} は Sinsy のラベルではないため、ノートにできません</numerusform>
        </translation>
    </message>
    <message>
        <source>pieces of curves</source>
        <translation>曲線の区間</translation>
    </message>
    <message>
        <source>muted notes left out</source>
        <comment>muted-notes-left-out</comment>
        <translation>ミュートされているため省いた音符</translation>
    </message>
    <message>
        <source>is damaged: a note group is missing</source>
        <comment>missing-group</comment>
        <translation>破損しています: ノートグループが見つかりません</translation>
    </message>
    <message>
        <source>muted parts left out</source>
        <comment>muted-parts-left-out</comment>
        <translation>ミュートされているため省いたパート</translation>
    </message>
    <message>
        <source>pitch points</source>
        <translation>ピッチの制御点</translation>
    </message>
    <message>
        <source>is damaged or cut short: a note has no lyric</source>
        <comment>missing-field</comment>
        <translation>壊れているか、途中で切れています。歌詞のないノートがあります</translation>
    </message>
    <message>
        <source>aliases read as plain lyrics</source>
        <comment>aliases-read</comment>
        <translation>普通の歌詞に直したエイリアス</translation>
    </message>
    <message>
        <source>is not a UST file</source>
        <comment>wrong-format</comment>
        <translation>UST ファイルではありません</translation>
    </message>
    <message>
        <source>notes and rests</source>
        <translation>ノートと休符</translation>
    </message>
    <message>
        <source>is cut short: it ends in the middle of a line</source>
        <comment>cut-short</comment>
        <translation>行の途中で切れています</translation>
    </message>
    <message>
        <source>there is no [#TRACKEND], so the file may be cut short</source>
        <comment>maybe-cut-short</comment>
        <translation>[#TRACKEND] がありません。ファイルが途中で切れているかもしれません</translation>
    </message>
    <message numerus="yes">
        <source>is damaged: “{key}” has the wrong form</source>
        <comment>malformed-field</comment>
        <translation>
            <numerusform>壊れています。「{key}」の形式が正しくありません</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>is damaged or cut short: “{key}” is missing</source>
        <comment>missing-field</comment>
        <translation>
            <numerusform>壊れているか、途中で切れています。「{key}」がありません</numerusform>
        </translation>
    </message>
    <message>
        <source>is cut short, or is not an OpenUtau project</source>
        <comment>wrong-format</comment>
        <translation>途中で切れているか、OpenUtau のプロジェクトではありません</translation>
    </message>
    <message>
        <source>its closing section is missing, so the file may be cut short</source>
        <comment>maybe-cut-short</comment>
        <translation>末尾の部分がありません。ファイルが途中で切れているかもしれません</translation>
    </message>
    <message>
        <source>audio parts left out</source>
        <comment>audio-parts-left-out</comment>
        <translation>除いたオーディオパート</translation>
    </message>
    <message numerus="yes">
        <source>settings not kept: {names}</source>
        <comment>not-kept</comment>
        <translation>
            <numerusform>引き継がれない設定: {names}</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>has a sample rate of {rate} Hz, which cannot be used</source>
        <comment>bad-sample-rate</comment>
        <translation>
            <numerusform>サンプリング周波数 {rate} Hz には対応していません</numerusform>
        </translation>
    </message>
    <message>
        <source>samples</source>
        <translation>サンプル</translation>
    </message>
    <message>
        <source>holds no sound</source>
        <comment>no-sound</comment>
        <translation>音が入っていません</translation>
    </message>
    <message>
        <source>is damaged: some samples are not numbers or are far out of range</source>
        <comment>bad-samples</comment>
        <translation>壊れています。数値でないサンプルや、範囲を大きく外れたサンプルがあります</translation>
    </message>
    <message numerus="yes">
        <source>{path}: audio is written as {others} or {last}</source>
        <comment>unknown-audio-ending</comment>
        <translation>
            <numerusform>{path}: 音声は {others} または {last} で書き出してください</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{path}: audio is written at 44100 or 48000 Hz, with 16 or 24 bits</source>
        <comment>unknown-audio-quality</comment>
        <translation>
            <numerusform>{path}: 音声は 44100 Hz か 48000 Hz、16 ビットか 24 ビットで書き出せます</numerusform>
        </translation>
    </message>
    <message>
        <source>the disk is full or has failed</source>
        <comment>disk-error</comment>
        <translation>ディスクがいっぱいか、故障しています</translation>
    </message>
    <message>
        <source>the disk is full</source>
        <comment>disk-full</comment>
        <translation>ディスクがいっぱいです</translation>
    </message>
    <message>
        <source>lines</source>
        <translation>行</translation>
    </message>
    <message>
        <source>sections</source>
        <translation>セクション</translation>
    </message>
    <message numerus="yes">
        <source>is damaged or cut short: a note has no {key}</source>
        <comment>missing-field</comment>
        <translation>
            <numerusform>壊れているか、途中で切れています。{key} のないノートがあります</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>line {line} is {text}, not a start, an end and a label</source>
        <comment>bad-label-line</comment>
        <translation>
            <numerusform>{line} 行目の {text} は、開始時刻・終了時刻・ラベルの形になっていません</numerusform>
        </translation>
    </message>
    <message>
        <source>the start on line {line}</source>
        <translation>{line} 行目の開始時刻</translation>
    </message>
    <message>
        <source>the end on line {line}</source>
        <translation>{line} 行目の終了時刻</translation>
    </message>
    <message>
        <source>holds no labels</source>
        <comment>no-labels</comment>
        <translation>ラベルがありません</translation>
    </message>
    <message numerus="yes">
        <source>the times on line {line} run backwards</source>
        <comment>times-run-backwards</comment>
        <translation>
            <numerusform>{line} 行目の時刻が逆戻りしています</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>line {line} is past the limit of {hours} hours</source>
        <comment>song-too-long</comment>
        <translation>
            <numerusform>{line} 行目の時刻が上限の {hours} 時間を超えています</numerusform>
        </translation>
    </message>
    <message>
        <source>the key</source>
        <translation>音高</translation>
    </message>
    <message numerus="yes">
        <source>{what} is {value:g}, outside the limits of {low:g} to {high:g}</source>
        <comment>out-of-range</comment>
        <translation>
            <numerusform>{what}が {value:g} で、{low:g}〜{high:g} の範囲を外れています</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>the {things} are not in order</source>
        <comment>out-of-order</comment>
        <translation>
            <numerusform>{things}が順番どおりに並んでいません</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>runs past the limit of {hours} hours</source>
        <comment>song-too-long</comment>
        <translation>
            <numerusform>長さが上限の {hours} 時間を超えています</numerusform>
        </translation>
    </message>
    <message>
        <source>time signatures</source>
        <translation>拍子</translation>
    </message>
    <message>
        <source>key signatures</source>
        <translation>調号</translation>
    </message>
    <message numerus="yes">
        <source>the {things} do not start at tick 0</source>
        <comment>not-from-tick-0</comment>
        <translation>
            <numerusform>{things}がティック 0 から始まっていません</numerusform>
        </translation>
    </message>
    <message>
        <source>the last tick of the {things}</source>
        <translation>最後の{things}のティック</translation>
    </message>
    <message>
        <source>a key signature</source>
        <translation>調号</translation>
    </message>
    <message numerus="yes">
        <source>{beats}/{unit} is not a time signature</source>
        <comment>bad-time-signature</comment>
        <translation>
            <numerusform>{beats}/{unit} は拍子として使えません</numerusform>
        </translation>
    </message>
    <message>
        <source>points of {name}</source>
        <translation>{name} の点</translation>
    </message>
    <message>
        <source>a position in {name}</source>
        <translation>{name} の位置</translation>
    </message>
    <message>
        <source>a value of {name}</source>
        <translation>{name} の値</translation>
    </message>
    <message numerus="yes">
        <source>a curve of {name} has no points</source>
        <comment>empty-curve</comment>
        <translation>
            <numerusform>{name} に点のない曲線があります</numerusform>
        </translation>
    </message>
    <message>
        <source>the start of a formant move</source>
        <translation>フォルマント移動の開始位置</translation>
    </message>
    <message>
        <source>the frequency of a formant move</source>
        <translation>フォルマント移動の周波数</translation>
    </message>
    <message numerus="yes">
        <source>is longer than the limit of {minutes} minutes a note</source>
        <comment>note-too-long</comment>
        <translation>
            <numerusform>ノートの長さが上限の {minutes} 分を超えています</numerusform>
        </translation>
    </message>
    <message>
        <source>the vibrato&apos;s depth</source>
        <translation>ビブラートの深さ</translation>
    </message>
    <message>
        <source>the vibrato&apos;s rate</source>
        <translation>ビブラートの速さ</translation>
    </message>
    <message>
        <source>the vibrato&apos;s onset</source>
        <translation>ビブラートの開始位置</translation>
    </message>
    <message>
        <source>the vibrato&apos;s fade</source>
        <translation>ビブラートのフェード</translation>
    </message>
    <message>
        <source>the amount of a scoop, overshoot or fall</source>
        <translation>しゃくり・オーバーシュート・フォールの量</translation>
    </message>
    <message>
        <source>the variation</source>
        <translation>バリエーション</translation>
    </message>
    <message>
        <source>a phoneme&apos;s shift in s</source>
        <translation>音素のずれ（秒）</translation>
    </message>
    <message>
        <source>the speed</source>
        <translation>話速</translation>
    </message>
    <message>
        <source>the pitch</source>
        <translation>声の高さ</translation>
    </message>
    <message>
        <source>the intonation</source>
        <translation>抑揚</translation>
    </message>
    <message>
        <source>the pause</source>
        <translation>ポーズの長さ</translation>
    </message>
    <message>
        <source>morae</source>
        <translation>モーラ</translation>
    </message>
    <message>
        <source>an accent phrase has no morae</source>
        <comment>empty-accent-phrase</comment>
        <translation>モーラのないアクセント句があります</translation>
    </message>
    <message>
        <source>an accent</source>
        <translation>アクセント位置</translation>
    </message>
    <message numerus="yes">
        <source>{text} is not a mora</source>
        <comment>not-a-mora</comment>
        <translation>
            <numerusform>{text} はモーラではありません</numerusform>
        </translation>
    </message>
    <message>
        <source>a phoneme&apos;s scale</source>
        <translation>音素の長さの倍率</translation>
    </message>
    <message>
        <source>the formant shift</source>
        <translation>フォルマントシフト</translation>
    </message>
    <message>
        <source>the breathiness</source>
        <translation>息っぽさ</translation>
    </message>
    <message>
        <source>the clarity</source>
        <translation>明瞭さ</translation>
    </message>
    <message>
        <source>the blend</source>
        <translation>ブレンド</translation>
    </message>
    <message>
        <source>the volume</source>
        <translation>音量</translation>
    </message>
    <message>
        <source>the pan</source>
        <translation>パン</translation>
    </message>
    <message>
        <source>the offset</source>
        <translation>オフセット</translation>
    </message>
    <message>
        <source>sentence {number}</source>
        <translation>{number} 番目の文</translation>
    </message>
    <message>
        <source>the expression</source>
        <translation>表現の強さ</translation>
    </message>
    <message>
        <source>note {number}</source>
        <translation>{number} 番目のノート</translation>
    </message>
    <message>
        <source>markers</source>
        <translation>マーカー</translation>
    </message>
    <message>
        <source>a marker&apos;s tick</source>
        <translation>マーカーの位置</translation>
    </message>
    <message>
        <source>characters in a marker&apos;s name</source>
        <translation>マーカー名の文字数</translation>
    </message>
    <message>
        <source>the loop&apos;s end</source>
        <translation>ループの終了位置</translation>
    </message>
    <message>
        <source>the loop&apos;s start</source>
        <translation>ループの開始位置</translation>
    </message>
    <message>
        <source>track {number}</source>
        <translation>トラック {number}</translation>
    </message>
    <message numerus="yes">
        <source>{encoding} is not a known text encoding</source>
        <comment>unknown-encoding</comment>
        <translation>
            <numerusform>{encoding} という文字コードには対応していません</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>line {line} is damaged, or the text is not in {encoding}</source>
        <comment>undecodable</comment>
        <translation>
            <numerusform>{line} 行目が壊れているか、文字コードが {encoding} ではありません</numerusform>
        </translation>
    </message>
    <message>
        <source>is not a text file</source>
        <comment>not-text</comment>
        <translation>テキストファイルではありません</translation>
    </message>
    <message numerus="yes">
        <source>{character} cannot be written in {encoding}; choose utf-8</source>
        <comment>unencodable</comment>
        <translation>
            <numerusform>{character} は {encoding} では書き出せません。utf-8 を選んでください</numerusform>
        </translation>
    </message>
    <message>
        <source>syntax error</source>
        <translation>構文エラー</translation>
    </message>
    <message>
        <source>no element found</source>
        <translation>要素がないか、閉じられていません</translation>
    </message>
    <message>
        <source>not well-formed (invalid token)</source>
        <translation>使えない文字や記号があります</translation>
    </message>
    <message>
        <source>unclosed token</source>
        <translation>タグが途中で切れています</translation>
    </message>
    <message>
        <source>unclosed CDATA section</source>
        <translation>CDATA セクションが閉じられていません</translation>
    </message>
    <message>
        <source>mismatched tag</source>
        <translation>開始タグと終了タグが対応していません</translation>
    </message>
    <message>
        <source>duplicate attribute</source>
        <translation>属性が重複しています</translation>
    </message>
    <message>
        <source>junk after document element</source>
        <translation>ルート要素の後に余分な内容があります</translation>
    </message>
    <message>
        <source>undefined entity</source>
        <translation>未定義の実体参照があります</translation>
    </message>
    <message>
        <source>unbound prefix</source>
        <translation>未宣言の名前空間接頭辞があります</translation>
    </message>
    <message numerus="yes">
        <source>is damaged or is not XML ({fault}: line {line}, column {column})</source>
        <comment>not-xml</comment>
        <translation>
            <numerusform>壊れているか、XML ではありません（{line} 行 {column} 列: {fault}）</numerusform>
        </translation>
    </message>
    <message>
        <source>XML elements and attributes</source>
        <translation>XML の要素と属性</translation>
    </message>
    <message>
        <source>declares XML default attributes or a huge namespace, which are refused</source>
        <comment>xml-defaults</comment>
        <translation>XML の属性の既定値か、長すぎる名前空間が宣言されているため、読み込めません</translation>
    </message>
    <message>
        <source>declares XML entities, which are never loaded</source>
        <comment>xml-entities</comment>
        <translation>XML の実体が宣言されているため、読み込めません</translation>
    </message>
    <message>
        <source>levels of nesting</source>
        <translation>入れ子の深さ</translation>
    </message>
    <message numerus="yes">
        <source>is damaged or is not YAML (line {line})</source>
        <comment>not-yaml</comment>
        <translation>
            <numerusform>壊れているか、YAML ではありません（{line} 行目）</numerusform>
        </translation>
    </message>
    <message>
        <source>is damaged or is not YAML</source>
        <comment>not-yaml</comment>
        <translation>壊れているか、YAML ではありません</translation>
    </message>
    <message>
        <source>Adapting</source>
        <comment>adapting</comment>
        <translation>声を適応させています</translation>
    </message>
    <message numerus="yes">
        <source>the strength is {strength}, and must be from 0 to 1</source>
        <comment>bad-strength</comment>
        <translation>
            <numerusform>強さが {strength} になっています。0 から 1 の範囲で指定してください</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{path}: no recording has a text or a score; try --no-transcript</source>
        <comment>no-transcripts</comment>
        <translation>
            <numerusform>{path}: テキストか楽譜のある録音がありません。--no-transcript を試してください</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{path}: has no text or score beside it; left out</source>
        <comment>bare-recording</comment>
        <translation>
            <numerusform>{path}: 対応するテキストも楽譜もないため、除外しました</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{path}: none of its recordings can be used</source>
        <comment>no-usable-recording</comment>
        <translation>
            <numerusform>{path}: 使える録音がありません</numerusform>
        </translation>
    </message>
    <message>
        <source>Aligning</source>
        <comment>aligning</comment>
        <translation>音素の位置を合わせています</translation>
    </message>
    <message>
        <source>it is silent</source>
        <comment>silent</comment>
        <translation>無音です</translation>
    </message>
    <message>
        <source>no voice rises above its background</source>
        <comment>drowned</comment>
        <translation>声が背景の雑音に埋もれています</translation>
    </message>
    <message numerus="yes">
        <source>it is badly clipped ({share:.0%} of its samples)</source>
        <comment>ruined</comment>
        <translation>
            <numerusform>ひどく音割れしています（サンプルの {share:.0%}）</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>it is clipped ({share:.1%} of its samples)</source>
        <comment>clipped</comment>
        <translation>
            <numerusform>音割れしています（サンプルの {share:.1%}）</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>it is quiet ({db:.0f} dBFS where it is loud)</source>
        <comment>quiet</comment>
        <translation>
            <numerusform>音が小さすぎます（大きいところで {db:.0f} dBFS）</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>it is noisy (the voice is {db:.0f} dB above the background)</source>
        <comment>noisy</comment>
        <translation>
            <numerusform>雑音が多めです（声と背景の差は {db:.0f} dB）</numerusform>
        </translation>
    </message>
    <message>
        <source>it is too short for its text</source>
        <comment>too-short-for-text</comment>
        <translation>テキストに対して録音が短すぎます</translation>
    </message>
    <message>
        <source>it does not sound like its text, or is too noisy to tell</source>
        <comment>misread-or-noisy</comment>
        <translation>テキストどおりに聞こえないか、雑音が多くて判断できません</translation>
    </message>
    <message>
        <source>it does not sound like its text</source>
        <comment>misread</comment>
        <translation>テキストどおりに聞こえません</translation>
    </message>
    <message numerus="yes">
        <source>only {share:.0%} of it has the pitch of its score</source>
        <comment>off-pitch</comment>
        <translation>
            <numerusform>楽譜と音程が合う部分が {share:.0%} しかありません</numerusform>
        </translation>
    </message>
    <message>
        <source>too short for its lyrics</source>
        <comment>too-short-for-lyrics</comment>
        <translation>歌詞に対して録音が短すぎます</translation>
    </message>
    <message>
        <source>none of its phrases fits its score</source>
        <comment>no-phrase-fits</comment>
        <translation>楽譜に合うフレーズがありません</translation>
    </message>
    <message>
        <source>Analysing</source>
        <comment>analysing</comment>
        <translation>分析しています</translation>
    </message>
    <message numerus="yes">
        <source>Recordings that cannot be read were skipped: {n}, such as {example}</source>
        <comment>damaged-recordings</comment>
        <translation>
            <numerusform>読めない音声ファイルを {n} 個とばしました（例: {example}）</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Lines of oto.ini that point at no sound were skipped: {n}</source>
        <comment>silent-lines</comment>
        <translation>
            <numerusform>音のない位置を指す oto.ini の行を {n} 行とばしました</numerusform>
        </translation>
    </message>
    <message>
        <source>Listening</source>
        <comment>listening</comment>
        <translation>聞き取っています</translation>
    </message>
    <message>
        <source>it holds no voice</source>
        <comment>no-voice-in-take</comment>
        <translation>声が入っていません</translation>
    </message>
    <message numerus="yes">
        <source>{path}: has no Japanese to read</source>
        <comment>no-japanese</comment>
        <translation>
            <numerusform>{path}: 読める日本語がありません</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{path}: “{name}” is not a phoneme</source>
        <comment>not-a-phoneme</comment>
        <translation>
            <numerusform>{path}: 「{name}」は音素ではありません</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{path}: runs past the end of its recording</source>
        <comment>labels-too-long</comment>
        <translation>
            <numerusform>{path}: 録音の終わりを超えています</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{problem}; aligned without it</source>
        <comment>labels-ignored</comment>
        <translation>
            <numerusform>{problem}。このファイルを使わずに位置を合わせました</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>the phrase at {s:.1f} s is off its score; left out</source>
        <comment>phrase-off-score</comment>
        <translation>
            <numerusform>{s:.1f} 秒のフレーズは楽譜とずれているため、除外しました</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>lies {s:+.2f} s from its score; corrected</source>
        <comment>song-moved</comment>
        <translation>
            <numerusform>楽譜から {s:+.2f} 秒ずれていたため、補正しました</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>is sung at {share:.0%} of its score&apos;s tempo; corrected</source>
        <comment>song-stretched</comment>
        <translation>
            <numerusform>楽譜の {share:.0%} のテンポで歌われていたため、補正しました</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>is sung {n:+d} semitones from its score; corrected</source>
        <comment>song-transposed</comment>
        <translation>
            <numerusform>楽譜から {n:+d} 半音ずれて歌われていたため、補正しました</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{path}: has nothing to sing</source>
        <comment>nothing-to-sing</comment>
        <translation>
            <numerusform>{path}: 歌う音符がありません</numerusform>
        </translation>
    </message>
    <message>
        <source>no speech was heard in it</source>
        <comment>no-speech-heard</comment>
        <translation>話し声を聞き取れませんでした</translation>
    </message>
    <message>
        <source>Finding pauses and devoiced vowels</source>
        <comment>finding-pauses</comment>
        <translation>ポーズと母音の無声化を調べています</translation>
    </message>
    <message numerus="yes">
        <source>{problem}; left out</source>
        <comment>take-left-out</comment>
        <translation>
            <numerusform>{problem}。除外しました</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{problem}; used all the same</source>
        <comment>take-used</comment>
        <translation>
            <numerusform>{problem}。そのまま使います</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>it is longer than {limit} s: split it</source>
        <comment>take-too-long</comment>
        <translation>
            <numerusform>{limit} 秒を超えています。分割してください</numerusform>
        </translation>
    </message>
    <message>
        <source>every state of every phoneme needs a frame</source>
        <comment>bad-alignment</comment>
        <translation>各音素の各状態に 1 フレーム以上必要です</translation>
    </message>
    <message>
        <source>the durations do not add up to the recording</source>
        <comment>bad-alignment</comment>
        <translation>継続長の合計が録音の長さと合いません</translation>
    </message>
    <message>
        <source>there is no usable take yet</source>
        <comment>no-usable-take</comment>
        <translation>使えるテイクがまだありません</translation>
    </message>
    <message numerus="yes">
        <source>the work failed ({cause})</source>
        <comment>failed</comment>
        <translation>
            <numerusform>処理に失敗しました（{cause}）</numerusform>
        </translation>
    </message>
    <message>
        <source>Clustering and re-estimating</source>
        <comment>clustering</comment>
        <translation>クラスタリングと再推定をしています</translation>
    </message>
    <message numerus="yes">
        <source>{path}: no recording fits its score</source>
        <comment>no-usable-song</comment>
        <translation>
            <numerusform>{path}: 楽譜に合う録音がありません</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{path}: none of the recordings can be used for speech</source>
        <comment>no-usable-speech</comment>
        <translation>
            <numerusform>{path}: 話し声の学習に使える録音がありません</numerusform>
        </translation>
    </message>
    <message>
        <source>Cutting units</source>
        <comment>cutting-units</comment>
        <translation>素片を切り出しています</translation>
    </message>
    <message>
        <source>no unit can be cut from these recordings</source>
        <comment>no-units</comment>
        <translation>これらの録音からは素片を切り出せません</translation>
    </message>
    <message>
        <source>{seconds:.1f} s</source>
        <translation>{seconds:.1f} 秒</translation>
    </message>
    <message>
        <source>there is no file to add</source>
        <comment>nothing-to-add</comment>
        <translation>追加するファイルがありません</translation>
    </message>
    <message numerus="yes">
        <source>{path}: is not an UTAU bank (a folder, .zip or .uar), a .voice or an .htsvoice</source>
        <comment>not-a-voice</comment>
        <translation>
            <numerusform>{path}: UTAU音源（フォルダー、.zip、.uar）、.voice、.htsvoice のどれでもありません</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{name}: a voice has that name already; choose another, or replace it (--replace)</source>
        <comment>name-taken</comment>
        <translation>
            <numerusform>{name}: 同じ名前のボイスがすでにあります。別の名前にするか、置き換えてください（--replace）</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>a style needs a name, one file, and the name of the voice that gets it (--name)</source>
        <comment>bad-style</comment>
        <translation>
            <numerusform>スタイルを追加するには、スタイル名、ファイル1つ、追加先のボイス名（--name）が必要です</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>{name}: has a style “{style}” already; choose another name, or replace it (--replace)</source>
        <comment>style-taken</comment>
        <translation>
            <numerusform>{name}: スタイル「{style}」はすでにあります。別の名前にするか、置き換えてください（--replace）</numerusform>
        </translation>
    </message>
    <message>
        <source>none of its recordings holds a voice that can be used</source>
        <comment>silent-bank</comment>
        <translation>使える声の入った音声ファイルがありません</translation>
    </message>
    <message>
        <source>there are no notes where it lies</source>
        <comment>guide-without-notes</comment>
        <translation>この録音の位置には音符がありません</translation>
    </message>
    <message>
        <source>it does not have the melody of these notes</source>
        <comment>guide-of-another-song</comment>
        <translation>これらの音符とメロディーが一致しません</translation>
    </message>
    <message>
        <source>The recording</source>
        <translation>録音</translation>
    </message>
    <message>
        <source>these lyrics are not what is sung in it</source>
        <comment>other-lyrics</comment>
        <translation>歌われている内容がこの歌詞と一致しません</translation>
    </message>
    <message numerus="yes">
        <source>is longer than {minutes} minutes; cut out the part to follow</source>
        <comment>guide-too-long</comment>
        <translation>
            <numerusform>{minutes} 分を超えています。使う部分だけを切り出してください</numerusform>
        </translation>
    </message>
    <message>
        <source>is silent; check the microphone and its level</source>
        <comment>guide-silent</comment>
        <translation>無音です。マイクと入力レベルを確認してください</translation>
    </message>
    <message numerus="yes">
        <source>no single voice stands out in it; a guide is one voice, without backing or loud noise</source>
        <comment>guide-not-solo</comment>
        <translation>
            <numerusform>声をはっきり聞き取れません。ガイドには、伴奏や大きな雑音のない一人の声を使ってください</numerusform>
        </translation>
    </message>
    <message>
        <source>Finding the notes</source>
        <comment>finding-notes</comment>
        <translation>音符を探しています</translation>
    </message>
    <message>
        <source>no notes were heard in it</source>
        <comment>no-notes-heard</comment>
        <translation>音符を聞き取れませんでした</translation>
    </message>
    <message>
        <source>the lyrics have nothing to sing</source>
        <comment>no-lyrics</comment>
        <translation>歌詞に歌える文字がありません</translation>
    </message>
    <message>
        <source>notes with phonemes that Japanese lacks, sung by lyric</source>
        <comment>phonemes-unknown</comment>
        <translation>日本語にない音素のため歌詞どおりに歌う音符</translation>
    </message>
    <message>
        <source>notes sung by their phonemes in place of the lyric</source>
        <comment>phonemes-used</comment>
        <translation>歌詞の代わりに指定の音素で歌う音符</translation>
    </message>
    <message>
        <source>silent notes read as rests</source>
        <comment>silent-notes</comment>
        <translation>休符として読んだ無音の音符</translation>
    </message>
    <message>
        <source>is not a MuseScore file</source>
        <comment>wrong-format</comment>
        <translation>MuseScore のファイルではありません</translation>
    </message>
    <message numerus="yes">
        <source>needs MuseScore, which is not installed; export MusicXML from MuseScore and open that</source>
        <comment>no-musescore</comment>
        <translation>
            <numerusform>読み込みには MuseScore が必要ですが、インストールされていません。MuseScore から MusicXML を書き出して開いてください</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>the installed MuseScore cannot convert it; export MusicXML from the version that saved it</source>
        <comment>musescore-failed</comment>
        <translation>
            <numerusform>インストールされている MuseScore では変換できません。保存したバージョンから MusicXML を書き出してください</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>sung by {voice}, as the file asks</source>
        <comment>singer-found</comment>
        <translation>
            <numerusform>ファイルの指定どおり {voice} が歌います</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>its voicebank {name} is not installed</source>
        <comment>singer-missing</comment>
        <translation>
            <numerusform>指定された音源 {name} はインストールされていません</numerusform>
        </translation>
    </message>
    <message>
        <source>notes given a style by their alias or colour</source>
        <comment>styles-found</comment>
        <translation>エイリアスやボイスカラーでスタイルを決めた音符</translation>
    </message>
    <message>
        <source>notes that ask for a style which the voice lacks</source>
        <comment>styles-missing</comment>
        <translation>この声にないスタイルが指定された音符</translation>
    </message>
    <message numerus="yes">
        <source>{curve}: cut to OpenUtau&apos;s range</source>
        <comment>curve-clipped</comment>
        <translation>
            <numerusform>{curve}: OpenUtau の範囲に収めました</numerusform>
        </translation>
    </message>
    <message>
        <source>characters of talk</source>
        <translation>トークの文字</translation>
    </message>
    <message numerus="yes">
        <source>the talk&apos;s speakers, and the pitches and lengths of its morae, are not kept</source>
        <comment>talk-details-left-out</comment>
        <translation>
            <numerusform>トークの話者と、モーラごとの高さや長さは引き継がれません</numerusform>
        </translation>
    </message>
    <message>
        <source>English words read as kana</source>
        <comment>english-read</comment>
        <translation>かなで読んだ英単語</translation>
    </message>
    <message>
        <source>sounds that have no kana, written as the nearest</source>
        <comment>sounds-approximated</comment>
        <translation>かなで表せないため近い音で書き出した音</translation>
    </message>
    <message>
        <source>notes divided, a mora to each</source>
        <comment>notes-divided</comment>
        <translation>1 モーラずつに分割したノート</translation>
    </message>
    <message>
        <source>breaths written as a breath mark and a rest</source>
        <comment>breaths-marked</comment>
        <translation>ブレス記号と休符で書き出したブレス</translation>
    </message>
    <message>
        <source>lyrics that cannot be read, written as they are</source>
        <comment>lyrics-kept</comment>
        <translation>読めないためそのまま書き出した歌詞</translation>
    </message>
    <message>
        <source>is damaged or cut short: its sound cannot be decoded</source>
        <comment>damaged-audio</comment>
        <translation>壊れているか途中で切れているため、音声をデコードできません</translation>
    </message>
    <message>
        <source>is a video without sound</source>
        <comment>silent-video</comment>
        <translation>音声のない動画です</translation>
    </message>
    <message>
        <source>has sound in a form that cannot be decoded</source>
        <comment>unknown-codec</comment>
        <translation>デコードできない形式の音声です</translation>
    </message>
    <message numerus="yes">
        <source>is damaged, or is not WAV, FLAC, MP3, Ogg, AIFF, M4A or a video with sound</source>
        <comment>not-audio</comment>
        <translation>
            <numerusform>壊れているか、WAV、FLAC、MP3、Ogg、AIFF、M4A、音声付き動画のいずれでもありません</numerusform>
        </translation>
    </message>
    <message>
        <source>presets</source>
        <translation>プリセット</translation>
    </message>
    <message numerus="yes">
        <source>a preset&apos;s name has 1 to {limit} characters</source>
        <comment>bad-preset-name</comment>
        <translation>
            <numerusform>プリセットの名前は 1～{limit} 文字にしてください</numerusform>
        </translation>
    </message>
    <message>
        <source>lacks its spelling, pronunciation or accent</source>
        <comment>incomplete-word</comment>
        <translation>表記、読み、アクセントのいずれかがありません</translation>
    </message>
    <message>
        <source>is not a Saezuri or VOICEVOX dictionary</source>
        <comment>not-a-dictionary</comment>
        <translation>Saezuri や VOICEVOX の辞書ではありません</translation>
    </message>
    <message>
        <source>is not an UTAU bank: it has no oto.ini</source>
        <comment>not-a-bank</comment>
        <translation>UTAU音源ではありません（oto.ini がありません）</translation>
    </message>
    <message>
        <source>files</source>
        <translation>ファイル</translation>
    </message>
    <message numerus="yes">
        <source>holds {name}, which points outside the zip</source>
        <comment>zip-escapes</comment>
        <translation>
            <numerusform>zip の外を指す名前 {name} が含まれています</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>is not a Japanese bank: it has aliases such as {alias}</source>
        <comment>foreign-bank</comment>
        <translation>
            <numerusform>日本語の音源ではありません（{alias} などのエイリアスがあります）</numerusform>
        </translation>
    </message>
    <message>
        <source>lacks every recording that its oto.ini names</source>
        <comment>bank-without-audio</comment>
        <translation>oto.ini に書かれた音声ファイルが一つもありません</translation>
    </message>
    <message>
        <source>is an empty bank: its oto.ini has no usable line</source>
        <comment>empty-bank</comment>
        <translation>空の音源です（oto.ini に使える行がありません）</translation>
    </message>
    <message numerus="yes">
        <source>Lines of oto.ini that cannot be read were skipped: {n}, such as {example}</source>
        <comment>bad-oto-lines</comment>
        <translation>
            <numerusform>oto.ini の読めない行を {n} 行とばしました（例: {example}）</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Missing recordings were skipped: {n}, such as {example}</source>
        <comment>missing-recordings</comment>
        <translation>
            <numerusform>見つからない音声ファイルを {n} 個とばしました（例: {example}）</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Aliases that are no sound of Japanese were skipped: {n}, such as {example}</source>
        <comment>unknown-aliases</comment>
        <translation>
            <numerusform>日本語の音として読めないエイリアスを {n} 個とばしました（例: {example}）</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>Styles past the limit of {limit} were left out: {n}, such as {example}</source>
        <comment>styles-left-out</comment>
        <translation>
            <numerusform>上限の {limit} 個を超えるスタイルを {n} 個省きました（例: {example}）</numerusform>
        </translation>
    </message>
    <message>
        <source>Male singer (PJS)</source>
        <translation>男性シンガー（PJS）</translation>
    </message>
    <message>
        <source>Female singer (NIT)</source>
        <translation>女性シンガー（NIT）</translation>
    </message>
    <message>
        <source>High singer (Imagawa)</source>
        <translation>高音シンガー（今川）</translation>
    </message>
    <message>
        <source>Female speaker (Mei)</source>
        <translation>女性話者（メイ）</translation>
    </message>
    <message>
        <source>Average of many speakers</source>
        <translation>多数の話者の平均声</translation>
    </message>
    <message>
        <source>only a bank can be a style of a bank</source>
        <comment>style-of-bank</comment>
        <translation>UTAU音源のスタイルにできるのはUTAU音源だけです</translation>
    </message>
    <message>
        <source>Learning to sing</source>
        <comment>learning-to-sing</comment>
        <translation>歌い方を学習中</translation>
    </message>
    <message>
        <source>the process that teaches it to sing stopped</source>
        <comment>teaching-stopped</comment>
        <translation>歌い方を学習するプロセスが停止しました</translation>
    </message>
    <message>
        <source>its singing gestures are malformed</source>
        <comment>bad-model</comment>
        <translation>歌い回しのデータが壊れています</translation>
    </message>
    <message>
        <source>the process that follows takes stopped</source>
        <comment>follower-stopped</comment>
        <translation>テイクを解析するプロセスが停止しました</translation>
    </message>
    <message>
        <source>Record</source>
        <translation>録音</translation>
    </message>
    <message>
        <source>Follow an audio file…</source>
        <translation>音声ファイルをお手本にする…</translation>
    </message>
    <message>
        <source>Record from a MIDI keyboard</source>
        <translation>MIDI キーボードでリアルタイム入力</translation>
    </message>
    <message>
        <source>Step input from a MIDI keyboard</source>
        <translation>MIDI キーボードでステップ入力</translation>
    </message>
    <message>
        <source>Show takes</source>
        <translation>テイクを表示</translation>
    </message>
    <message>
        <source>Select the notes not followed</source>
        <translation>未適用のノートを選択</translation>
    </message>
    <message>
        <source>Stop</source>
        <translation>停止</translation>
    </message>
    <message>
        <source>Play the take</source>
        <translation>テイクを再生</translation>
    </message>
    <message>
        <source>Apply the take</source>
        <translation>テイクを適用</translation>
    </message>
    <message>
        <source>Make notes from the take…</source>
        <translation>テイクからノートを作成…</translation>
    </message>
    <message>
        <source>Delete the take</source>
        <translation>テイクを削除</translation>
    </message>
    <message>
        <source>Apply</source>
        <translation>適用</translation>
    </message>
    <message>
        <source>Lyrics and grid…</source>
        <translation>歌詞とグリッド…</translation>
    </message>
    <message>
        <source>Recording settings…</source>
        <translation>録音の設定…</translation>
    </message>
    <message>
        <source>Recording from the MIDI keyboard</source>
        <translation>MIDI キーボードから入力中</translation>
    </message>
    <message>
        <source>Not followed: {count}</source>
        <translation>未適用：{count}</translation>
    </message>
    <message>
        <source>Starting…</source>
        <translation>準備しています…</translation>
    </message>
    <message>
        <source>The track changed meanwhile, so the take was not applied.</source>
        <translation>処理中にトラックが変更されたため、テイクは適用されませんでした。</translation>
    </message>
    <message>
        <source>Make notes from a take</source>
        <translation>テイクからノートを作成</translation>
    </message>
    <message>
        <source>Follow a take</source>
        <translation>テイクの適用</translation>
    </message>
    <message>
        <source>Play notes in</source>
        <translation>MIDI 入力</translation>
    </message>
    <message>
        <source>A MIDI keyboard needs the package python-rtmidi, which is not installed.</source>
        <comment>no-rtmidi</comment>
        <translation>MIDI キーボードには python-rtmidi パッケージが必要ですが、インストールされていません。</translation>
    </message>
    <message numerus="yes">
        <source>MIDI cannot be used: {cause}</source>
        <comment>no-midi</comment>
        <translation>
            <numerusform>MIDI を使用できません：{cause}</numerusform>
        </translation>
    </message>
    <message>
        <source>No MIDI keyboard is connected.</source>
        <comment>no-midi-keyboard</comment>
        <translation>MIDI キーボードが接続されていません。</translation>
    </message>
    <message>
        <source>Lyrics in kana or kanji. Leave empty to use those heard.</source>
        <translation>歌詞（かな・漢字）。空欄なら聞き取った歌詞を使います。</translation>
    </message>
    <message>
        <source>Snap the notes to the grid</source>
        <translation>ノートをグリッドに合わせる</translation>
    </message>
    <message>
        <source>They replace the notes under the take.</source>
        <translation>テイクの範囲にあるノートは置き換えられます。</translation>
    </message>
    <message>
        <source>Delete a take</source>
        <translation>テイクの削除</translation>
    </message>
    <message>
        <source>views</source>
        <translation>表示位置</translation>
    </message>
    <message>
        <source>Quantise to the grid</source>
        <translation>クオンタイズ</translation>
    </message>
    <message>
        <source>Legato</source>
        <translation>レガート</translation>
    </message>
    <message>
        <source>Fix overlaps</source>
        <translation>重なりを解消</translation>
    </message>
    <message>
        <source>Merge notes</source>
        <translation>ノートを結合</translation>
    </message>
    <message>
        <source>Choose a grid in the toolbar to quantise to.</source>
        <translation>クオンタイズするには、ツールバーでスナップの単位を選んでください。</translation>
    </message>
    <message>
        <source>Select two or more neighbouring notes to merge.</source>
        <translation>結合するには、隣り合うノートを2つ以上選択してください。</translation>
    </message>
    <message>
        <source>Bars, in every track</source>
        <translation>小節数（全トラック）</translation>
    </message>
    <message>
        <source>Insert bars</source>
        <translation>小節を挿入</translation>
    </message>
    <message>
        <source>Before bar</source>
        <translation>挿入する位置（小節）</translation>
    </message>
    <message>
        <source>Delete bars</source>
        <translation>小節を削除</translation>
    </message>
    <message>
        <source>Starting with bar</source>
        <translation>最初の小節</translation>
    </message>
    <message>
        <source>“{name}” has not moved, since audio is not cut.</source>
        <translation>オーディオは分割されないため、「{name}」は移動していません。</translation>
    </message>
    <message>
        <source>Find and replace lyrics</source>
        <translation>歌詞の検索と置換</translation>
    </message>
    <message>
        <source>Whole lyrics only</source>
        <translation>完全に一致する歌詞のみ</translation>
    </message>
    <message>
        <source>In the selected notes only</source>
        <translation>選択したノートのみ</translation>
    </message>
    <message>
        <source>Find next</source>
        <translation>次を検索</translation>
    </message>
    <message>
        <source>Replace all</source>
        <translation>すべて置き換える</translation>
    </message>
    <message>
        <source>Find</source>
        <translation>検索する歌詞</translation>
    </message>
    <message>
        <source>Replace with</source>
        <translation>置換後の歌詞</translation>
    </message>
    <message>
        <source>Found: {count}</source>
        <translation>{count} 件見つかりました</translation>
    </message>
    <message>
        <source>Replace lyrics</source>
        <translation>歌詞を置換</translation>
    </message>
    <message>
        <source>Overview</source>
        <translation>全体図</translation>
    </message>
    <message>
        <source>Drag the frame to move about. Double-click a track to edit it.</source>
        <translation>枠をドラッグして表示位置を移動します。トラックをダブルクリックすると編集できます。</translation>
    </message>
    <message>
        <source>Song</source>
        <translation>全体</translation>
    </message>
    <message>
        <source>Up a step of the scale</source>
        <translation>スケールに沿って上げる</translation>
    </message>
    <message>
        <source>Down a step of the scale</source>
        <translation>スケールに沿って下げる</translation>
    </message>
    <message>
        <source>A third above</source>
        <translation>3度上</translation>
    </message>
    <message>
        <source>A third below</source>
        <translation>3度下</translation>
    </message>
    <message>
        <source>A sixth above</source>
        <translation>6度上</translation>
    </message>
    <message>
        <source>A sixth below</source>
        <translation>6度下</translation>
    </message>
    <message>
        <source>Make a harmony</source>
        <translation>ハモリを作成</translation>
    </message>
    <message>
        <source>Between pitch points</source>
        <translation>制御点の間の形</translation>
    </message>
    <message>
        <source>{track} harmony</source>
        <translation>{track} ハモリ</translation>
    </message>
    <message>
        <source>Curve the pitch</source>
        <translation>ピッチの形を変更</translation>
    </message>
    <message>
        <source>These notes have no pitch points. Press E to add some.</source>
        <translation>このノートにはピッチの制御点がありません。E キーを押すと追加できます。</translation>
    </message>
    <message>
        <source>Go to a bar or marker…</source>
        <translation>小節・マーカーへ移動…</translation>
    </message>
    <message>
        <source>Go to the end</source>
        <translation>末尾へ移動</translation>
    </message>
    <message>
        <source>Next problem</source>
        <translation>次の問題へ</translation>
    </message>
    <message>
        <source>Previous problem</source>
        <translation>前の問題へ</translation>
    </message>
    <message>
        <source>Marker at the playhead…</source>
        <translation>再生位置にマーカー…</translation>
    </message>
    <message>
        <source>Next marker</source>
        <translation>次のマーカーへ</translation>
    </message>
    <message>
        <source>Previous marker</source>
        <translation>前のマーカーへ</translation>
    </message>
    <message>
        <source>Key…</source>
        <translation>キー（調）…</translation>
    </message>
    <message>
        <source>Go to</source>
        <translation>移動</translation>
    </message>
    <message>
        <source>Every note can be sung as written.</source>
        <translation>問題のあるノートはありません。</translation>
    </message>
    <message>
        <source>Problem {n} of {count}: {why}</source>
        <translation>問題 {n}/{count}: {why}</translation>
    </message>
    <message>
        <source>Who speaks?</source>
        <translation>話者の割り当て</translation>
    </message>
    <message>
        <source>Keep the name in the text</source>
        <translation>名前を本文に残す</translation>
    </message>
    <message>
        <source>No preset, voice or style has these names. Choose who speaks their lines. A preset of the same name spares you this question.</source>
        <translation>次の名前のプリセット、声、スタイルはありません。セリフを読む声を選んでください。同じ名前のプリセットを作っておくと、次回から自動で割り当てられます。</translation>
    </message>
    <message>
        <source>New words: {count}</source>
        <translation>新しい単語: {count} 語</translation>
    </message>
    <message>
        <source>Words that differ from yours: {count} ({names})</source>
        <translation>登録済みの内容と異なる単語: {count} 語（{names}）</translation>
    </message>
    <message>
        <source>Words that cannot be used: {count}</source>
        <translation>使えない単語: {count} 語</translation>
    </message>
    <message>
        <source>There is nothing to import.</source>
        <translation>インポートする単語はありません。</translation>
    </message>
    <message>
        <source>Import, keeping mine</source>
        <translation>登録済みを残してインポート</translation>
    </message>
    <message>
        <source>Import, replacing mine</source>
        <translation>上書きしてインポート</translation>
    </message>
    <message>
        <source>Saezuri and VOICEVOX dictionaries</source>
        <translation>Saezuri と VOICEVOX の辞書</translation>
    </message>
    <message>
        <source>Import dictionary</source>
        <translation>辞書のインポート</translation>
    </message>
    <message>
        <source>The dictionary was not imported.</source>
        <translation>辞書をインポートできませんでした。</translation>
    </message>
    <message>
        <source>Which program is the dictionary for?</source>
        <translation>どのソフト用の辞書を書き出しますか？</translation>
    </message>
    <message>
        <source>Export dictionary</source>
        <translation>辞書の書き出し</translation>
    </message>
    <message>
        <source>The dictionary was not exported.</source>
        <translation>辞書を書き出せませんでした。</translation>
    </message>
    <message>
        <source>Drag a phoneme&apos;s or a pause&apos;s end to change its length. Right-click to reset it.</source>
        <translation>音素やポーズの終わりをドラッグすると長さが変わります。右クリックで元に戻します。</translation>
    </message>
    <message>
        <source>Presets</source>
        <translation>プリセット</translation>
    </message>
    <message>
        <source>A voice and its settings, saved under a name</source>
        <translation>名前を付けて保存した声と設定</translation>
    </message>
    <message>
        <source>Delete preset</source>
        <translation>プリセットを削除</translation>
    </message>
    <message>
        <source>Save as preset…</source>
        <translation>プリセットとして保存…</translation>
    </message>
    <message>
        <source>Apply preset</source>
        <translation>プリセットを適用</translation>
    </message>
    <message>
        <source>A name for this sentence&apos;s voice and settings</source>
        <translation>この文の声と設定に付ける名前</translation>
    </message>
    <message>
        <source>Replace the preset “{name}”?</source>
        <translation>プリセット「{name}」を置き換えますか？</translation>
    </message>
    <message>
        <source>Delete the preset “{name}”? Sentences keep their settings.</source>
        <translation>プリセット「{name}」を削除しますか？ 文の設定は変わりません。</translation>
    </message>
    <message>
        <source>The presets were not changed.</source>
        <translation>プリセットは変更されませんでした。</translation>
    </message>
    <message>
        <source>Other readings</source>
        <translation>ほかの読み</translation>
    </message>
    <message>
        <source>No word here has another reading</source>
        <translation>ほかの読みがある単語はありません</translation>
    </message>
    <message>
        <source>Undo the last take or deletion (Ctrl+Z)</source>
        <translation>直前の録音や削除を元に戻す (Ctrl+Z)</translation>
    </message>
    <message>
        <source>Redo (Ctrl+Shift+Z)</source>
        <translation>やり直す (Ctrl+Shift+Z)</translation>
    </message>
    <message>
        <source>Sing it again</source>
        <translation>歌い直す</translation>
    </message>
    <message>
        <source>Reset delivery</source>
        <translation>歌い回しをリセット</translation>
    </message>
    <message>
        <source>In the plain manner, or with no expression, every performance is the same. Let the whole track sing naturally?</source>
        <translation>歌い方が「プレーン」のときや表情が 0% のときは、何度歌っても同じになります。トラック全体を自然な歌い方にしますか？</translation>
    </message>
    <message>
        <source>Sing naturally</source>
        <translation>自然に歌わせる</translation>
    </message>
    <message>
        <source>Timbre and blend</source>
        <translation>声質とブレンド</translation>
    </message>
    <message>
        <source>Clarity</source>
        <translation>滑舌</translation>
    </message>
    <message>
        <source>Clears up a bank&apos;s mumbled words</source>
        <translation>音源の不明瞭な発音をはっきりさせます</translation>
    </message>
    <message>
        <source>Formant</source>
        <translation>フォルマント</translation>
    </message>
    <message>
        <source>In semitones: lower is a larger voice</source>
        <translation>半音単位です。下げると太い声になります</translation>
    </message>
    <message>
        <source>No other voice</source>
        <translation>なし</translation>
    </message>
    <message>
        <source>Blend with</source>
        <translation>混ぜるボイス</translation>
    </message>
    <message>
        <source>Its style</source>
        <translation>そのスタイル</translation>
    </message>
    <message>
        <source>From the track&apos;s own voice (0%) to the other (100%)</source>
        <translation>トラックのボイス（0%）から、混ぜるボイス（100%）まで</translation>
    </message>
    <message>
        <source>Blend</source>
        <translation>ブレンド</translation>
    </message>
    <message>
        <source>Teaching {name} to sing. This is done only once.</source>
        <translation>{name} に歌を教えています。この処理は初回だけです。</translation>
    </message>
    <message>
        <source>The voice could not learn to sing.</source>
        <translation>ボイスに歌を教えられませんでした。</translation>
    </message>
    <message>
        <source>The notes lie outside the range of {voice}, {keys}.</source>
        <translation>ノートが {voice} の音域（{keys}）から外れています。</translation>
    </message>
    <message>
        <source>Move by {count:+d} octaves</source>
        <translation>{count:+d} オクターブ移動</translation>
    </message>
    <message>
        <source>The voice could not be added.</source>
        <translation>ボイスを追加できませんでした。</translation>
    </message>
    <message>
        <source>Add voice</source>
        <translation>ボイスを追加</translation>
    </message>
    <message>
        <source>A new voice</source>
        <translation>新しいボイス</translation>
    </message>
    <message>
        <source>A style of {name}</source>
        <translation>{name} のスタイル</translation>
    </message>
    <message>
        <source>Whoever uses this voice is bound by its terms.</source>
        <translation>このボイスを使うときは、利用規約に従ってください。</translation>
    </message>
    <message>
        <source>Add as</source>
        <translation>追加方法</translation>
    </message>
    <message>
        <source>Add</source>
        <translation>追加</translation>
    </message>
    <message>
        <source>Replace the style “{name}”?</source>
        <translation>スタイル「{name}」を置き換えますか？</translation>
    </message>
    <message>
        <source>“{name}” is ready.</source>
        <translation>「{name}」を追加しました。</translation>
    </message>
    <message>
        <source>Done</source>
        <translation>完了</translation>
    </message>
    <message>
        <source>The work stopped unexpectedly.</source>
        <translation>処理が予期せず止まりました。</translation>
    </message>
    <message>
        <source>No terms came with it. Ask its author what is allowed.</source>
        <translation>利用規約は付属していません。使える範囲は作者に確認してください。</translation>
    </message>
    <message>
        <source>Terms and credit</source>
        <translation>利用規約とクレジット</translation>
    </message>
    <message>
        <source>By {author}</source>
        <translation>作者: {author}</translation>
    </message>
    <message>
        <source>Styles: {names}</source>
        <translation>スタイル: {names}</translation>
    </message>
    <message>
        <source>Its author&apos;s terms bind this copy too. Share it only if they allow that.</source>
        <translation>書き出したファイルにも作者の利用規約が適用されます。規約で認められている場合にだけ配布してください。</translation>
    </message>
    <message>
        <source>As the track</source>
        <translation>トラックと同じ</translation>
    </message>
    <message>
        <source>Usual</source>
        <translation>標準</translation>
    </message>
    <message>
        <source>The sample could not be played.</source>
        <translation>サンプルを再生できませんでした。</translation>
    </message>
    <message numerus="yes">
        <source>{name}: no such method (choose from {methods})</source>
        <comment>no-method</comment>
        <translation>
            <numerusform>{name}: そのような方式はありません（{methods} から選んでください）</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>the room&apos;s echo limits this voice: move nearer the microphone, or to a room with more soft things in it</source>
        <comment>room-echo</comment>
        <translation>
            <numerusform>部屋の反響のため、これ以上は声が近づきにくくなっています。マイクに近づくか、カーテンや布の多い部屋で録音してください</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>the microphone limits this voice: the takes hold nothing above {khz:.1f} kHz, so that part is the base&apos;s</source>
        <comment>room-narrow</comment>
        <translation>
            <numerusform>マイクの性能のため、これ以上は声が近づきにくくなっています。テイクに {khz:.1f} kHz より上の音がないので、その帯域は元の声のものを使います</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>the room&apos;s noise limits this voice: move nearer the microphone, or somewhere quieter</source>
        <comment>room-noise</comment>
        <translation>
            <numerusform>周囲の雑音のため、これ以上は声が近づきにくくなっています。マイクに近づくか、静かな場所で録音してください</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>holds no recordings (audio or video files, such as WAV, MP3 or M4A)</source>
        <comment>no-recordings</comment>
        <translation>
            <numerusform>録音（WAV、MP3、M4A などの音声・動画ファイル）がありません</numerusform>
        </translation>
    </message>
    <message>
        <source>Octave up</source>
        <translation>1オクターブ上</translation>
    </message>
    <message>
        <source>A little higher</source>
        <translation>少し高く</translation>
    </message>
    <message>
        <source>Your range</source>
        <translation>あなたの音域</translation>
    </message>
    <message>
        <source>A little lower</source>
        <translation>少し低く</translation>
    </message>
    <message>
        <source>Octave down</source>
        <translation>1オクターブ下</translation>
    </message>
    <message>
        <source>The tunes are set by the pitch of your speech.</source>
        <translation>メロディーの高さは、話し声の高さに合わせて決まります。</translation>
    </message>
    <message>
        <source>Guide tone</source>
        <translation>ガイド音</translation>
    </message>
    <message>
        <source>Plays the tune while you sing. Wear headphones, or it turns itself off.</source>
        <translation>歌っている間、メロディーを鳴らします。ヘッドホンを使ってください。マイクに入ると自動でオフになります。</translation>
    </message>
    <message>
        <source>The microphone can hear the guide tone, so it is turned off. Sing on without it, or wear headphones and turn it on again.</source>
        <translation>ガイド音がマイクに入るため、オフにしました。このまま歌うか、ヘッドホンを着けてオンに戻してください。</translation>
    </message>
    <message>
        <source>Sentences teach it your voice. Tunes teach it how you sing, low and high.</source>
        <translation>朗読からは声質を、歌からは低音・高音の響きと歌い方を学びます。</translation>
    </message>
    <message>
        <source>Read {done}/{count}</source>
        <translation>朗読 {done}/{count}</translation>
    </message>
    <message>
        <source>Sing {done}/{count}</source>
        <translation>歌 {done}/{count}</translation>
    </message>
    <message>
        <source>Files {count}</source>
        <translation>ファイル {count}</translation>
    </message>
    <message>
        <source>a level is out of range</source>
        <comment>bad-model</comment>
        <translation>レベルが範囲外です</translation>
    </message>
    <message>
        <source>its range of pitch is impossible</source>
        <comment>bad-model</comment>
        <translation>音高の範囲がありえない値です</translation>
    </message>
</context>
<context>
    <name>QAbstractFileIconProvider</name>
    <message>
        <source>Alias</source>
        <translation>エイリアス</translation>
    </message>
    <message>
        <source>Drive</source>
        <translation>ドライブ</translation>
    </message>
    <message>
        <source>File</source>
        <translation>ファイル</translation>
    </message>
    <message>
        <source>File Folder</source>
        <translation>ファイル フォルダー</translation>
    </message>
    <message>
        <source>Folder</source>
        <translation>フォルダー</translation>
    </message>
    <message>
        <source>Shortcut</source>
        <translation>ショートカット</translation>
    </message>
    <message>
        <source>Unknown</source>
        <translation>不明</translation>
    </message>
</context>
<context>
    <name>QFileDialog</name>
    <message>
        <source>&amp;Look in:</source>
        <translation>場所(&amp;L):</translation>
    </message>
    <message>
        <source>Files of &amp;type:</source>
        <translation>ファイルの種類(&amp;T):</translation>
    </message>
</context>
<context>
    <name>mido</name>
    <message>
        <source>note_on</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>note_off</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>pitchwheel</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>mido.mido</name>
    <message>
        <source>control_change</source>
        <translation type="unfinished"></translation>
    </message>
</context>
</TS>
