pragma ComponentBehavior: Bound

import QtQuick
import QtQuick.Layouts
import ".."
import "../.."

// One `Row` of a `Rows` model.
Rectangle {
    id: listRow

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

        onClicked: listRow.picked()
    }

    RowLayout {
        anchors.fill: parent
        anchors.leftMargin: listRow.markable ? 0 : Dense.px(8)
        anchors.rightMargin: Dense.px(8)
        spacing: Dense.gap

        Loader {
            Layout.rightMargin: -Dense.gap
            active: listRow.markable
            visible: active

            sourceComponent: Tick {
                focusPolicy: Qt.NoFocus
                iconOnly: true
                objectName: "mark:" + listRow.row.key
                on: listRow.marked
                text: "Mark"

                onClicked: listRow.toggled()
            }
        }

        Rectangle {
            color: listRow.plain ? Theme.accentTint : listRow.ink
            implicitHeight: Dense.px(30)
            implicitWidth: implicitHeight
            radius: height / 2

            Glyph {
                anchors.centerIn: parent
                color: listRow.plain ? Theme.accent : Theme.card
                glyph: listRow.row.icon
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
                    text: listRow.row.title
                }

                Aside {
                    Layout.fillWidth: false
                    Layout.maximumWidth: listRow.width * 0.4
                    oneLine: true
                    text: listRow.row.amount
                    visible: text !== ""
                }
            }

            Aside {
                color: listRow.ink
                elide: Text.ElideRight
                maximumLineCount: 2
                text: listRow.row.status
                visible: text !== ""
            }

            Aside {
                elide: Text.ElideRight
                maximumLineCount: 6
                text: listRow.row.note
                visible: text !== ""
            }
        }

        Repeater {
            model: listRow.row.actions

            Command {
                required property var modelData

                focusPolicy: listRow.ListView.view ? Qt.NoFocus : Qt.TabFocus
                glyph: modelData.icon
                horizontalPadding: Dense.px(9)
                iconOnly: glyph !== "" && listRow.width < Dense.px(460)
                implicitHeight: Dense.px(38)
                kind: "quiet"
                objectName: `${modelData.name}:${listRow.row.key}`
                text: modelData.text

                onClicked: listRow.acted(modelData.name)
            }
        }
    }
}
