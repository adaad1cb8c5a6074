pragma ComponentBehavior: Bound

import QtQuick
import QtQuick.Layouts
import ".."
import "../.."

// One `Row` of a `Rows` model.
Rectangle {
    id: line

    required property var row
    required property int index
    property bool current: false
    property bool markable: false
    property bool marked: false
    // Fills the rows that went wrong, where they must catch the eye.
    property bool loud: false
    readonly property color ink: Theme.toneInk(row.tone)
    readonly property bool plain: row.tone === "plain"

    signal picked
    signal toggled
    signal acted(string action)

    Accessible.name: row.spoken
    Accessible.role: Accessible.ListItem
    border.color: Theme.accent
    border.width: current ? Dense.px(2) : 0
    color: current || marked ? Theme.accentTint : loud && row.tone !== "good" && row.tone !== "plain" ? Theme.toneFill(row.tone) : "transparent"
    implicitHeight: Math.max(Dense.target, words.implicitHeight + Dense.px(12))
    objectName: "row:" + row.key
    radius: Dense.px(8)

    MouseArea {
        anchors.fill: parent

        onClicked: line.picked()
    }

    RowLayout {
        anchors.fill: parent
        anchors.leftMargin: line.markable ? 0 : Dense.px(8)
        anchors.rightMargin: Dense.px(8)
        spacing: Dense.gap

        Loader {
            Layout.rightMargin: -Dense.gap
            active: line.markable
            visible: active

            sourceComponent: Tick {
                focusPolicy: Qt.NoFocus
                iconOnly: true
                objectName: "mark:" + line.row.key
                on: line.marked
                text: "Mark"

                onClicked: line.toggled()
            }
        }

        Rectangle {
            color: line.plain ? Theme.accentTint : line.ink
            implicitHeight: Dense.px(30)
            implicitWidth: implicitHeight
            radius: height / 2

            Glyph {
                anchors.centerIn: parent
                color: line.plain ? Theme.accent : Theme.card
                glyph: line.row.icon
                size: Dense.px(17)
            }
        }

        ColumnLayout {
            id: words

            Layout.fillHeight: false
            spacing: 0

            RowLayout {
                spacing: Dense.gap

                Copy {
                    font.bold: true
                    objectName: "catalogueText"
                    oneLine: true
                    text: line.row.title
                }

                Aside {
                    Layout.fillWidth: false
                    Layout.maximumWidth: line.width * 0.4
                    oneLine: true
                    text: line.row.amount
                    visible: text !== ""
                }
            }

            Aside {
                color: line.ink
                elide: Text.ElideRight
                maximumLineCount: 2
                text: line.row.status
                visible: text !== ""
            }

            Aside {
                elide: Text.ElideRight
                maximumLineCount: 6
                text: line.row.note
                visible: text !== ""
            }
        }

        Repeater {
            model: line.row.actions

            Command {
                required property var modelData

                focusPolicy: line.ListView.view ? Qt.NoFocus : Qt.TabFocus
                glyph: modelData.icon
                horizontalPadding: Dense.px(9)
                iconOnly: glyph !== "" && line.width < Dense.px(460)
                implicitHeight: Dense.px(38)
                kind: "quiet"
                objectName: `${modelData.name}:${line.row.key}`
                text: modelData.text

                onClicked: line.acted(modelData.name)
            }
        }
    }
}
