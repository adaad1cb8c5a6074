import QtQuick
import QtQuick.Layouts
import ".."
import "../../controls"

// Plain text at the staff station's size. In a layout it takes the room that there is.
Label {
    property bool oneLine: false

    Layout.fillWidth: true
    elide: oneLine ? Text.ElideRight : Text.ElideNone
    font.pixelSize: Dense.bodySize
    maximumLineCount: oneLine ? 1 : 1000
    wrapMode: oneLine ? Text.NoWrap : Text.Wrap
}
