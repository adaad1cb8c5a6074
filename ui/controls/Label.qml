import QtQuick
import ".."

// The only text item in the kiosk, so that nothing from a catalogue is ever read as markup.
Text {
    color: Theme.ink
    font.family: Theme.typeface
    font.pixelSize: Theme.bodySize
    // Stated, so that it follows the screen's direction and not the script of a title.
    horizontalAlignment: Text.AlignLeft
    textFormat: Text.PlainText
    wrapMode: Text.Wrap

    Accessible.role: Accessible.StaticText
    Accessible.name: text
}
