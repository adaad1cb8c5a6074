import QtQuick
import QtQuick.Layouts
import ".."
import "parts"

// The mark and two lines, on the panel's colour.
RowLayout {
    property alias heading: first.text
    property alias caption: second.text

    Layout.fillHeight: false
    spacing: Dense.gap

    Rectangle {
        color: Theme.sun
        implicitHeight: Dense.px(38)
        implicitWidth: implicitHeight
        radius: Dense.px(10)

        Glyph {
            anchors.centerIn: parent
            glyph: "book"
            size: Dense.px(24)
        }
    }

    ColumnLayout {
        spacing: 0

        Copy {
            id: first

            color: Theme.panelInk
            font.bold: true
            oneLine: true
        }

        Aside {
            id: second

            color: Theme.panelInk
            oneLine: true
        }
    }
}
