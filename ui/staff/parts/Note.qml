import QtQuick
import QtQuick.Layouts
import ".."
import "../.."

// A sentence with an icon, on its tone's colour. Buttons may follow it.
Rectangle {
    id: note

    property alias text: label.text
    property string tone: "plain"
    property string glyph: ({
            good: "check",
            bad: "alert"
        })[tone] ?? "info"
    property color ink: Theme.toneInk(tone)
    property bool strong: false
    default property alias actions: row.data

    Accessible.name: text
    Accessible.role: Accessible.AlertMessage
    Layout.fillWidth: true
    color: Theme.toneFill(tone)
    implicitHeight: row.implicitHeight + Dense.px(16)
    radius: Dense.px(10)
    visible: text !== ""

    RowLayout {
        id: row

        anchors.left: parent.left
        anchors.margins: Dense.px(12)
        anchors.right: parent.right
        anchors.verticalCenter: parent.verticalCenter
        spacing: Dense.gap

        Glyph {
            color: label.color
            glyph: note.glyph
        }

        Copy {
            id: label

            Accessible.ignored: true
            color: note.ink
            elide: Text.ElideRight
            font.bold: note.strong
            maximumLineCount: 4
        }
    }
}
