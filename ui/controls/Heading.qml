import QtQuick
import ".."

Label {
    font.bold: true
    font.family: Theme.displayTypeface
    font.pixelSize: Theme.titleSize
    lineHeight: 0.9

    Accessible.role: Accessible.Heading
}
