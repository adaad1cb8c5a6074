import QtQuick
import ".."
import "../.."

Copy {
    font.bold: true
    font.family: Theme.displayTypeface
    font.pixelSize: Dense.titleSize

    Accessible.role: Accessible.Heading
}
