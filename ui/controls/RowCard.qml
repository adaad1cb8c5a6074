pragma ComponentBehavior: Bound

import QtQuick
import QtQuick.Layouts
import ".."

// One `Row` of gui/rows.py.
Rectangle {
    id: card

    required property var row
    readonly property bool loud: row.tone === "bad" || row.tone === "warn"
    readonly property bool narrow: width < Theme.bodySize * (row.actions.length > 1 ? 40 : 26)

    signal acted(string action)

    Accessible.name: row.spoken
    Accessible.role: Accessible.ListItem
    activeFocusOnTab: true
    border.color: loud ? Theme.toneInk(row.tone) : Theme.line
    border.width: Theme.stroke
    color: row.tone === "bad" ? Theme.toneFill(row.tone) : Theme.card
    height: grid.implicitHeight + 2 * grid.y
    objectName: "row:" + row.key
    radius: Theme.radius

    GridLayout {
        id: grid

        columnSpacing: Theme.px(24)
        columns: card.narrow ? 1 : 2
        rowSpacing: Theme.px(10)
        width: parent.width - 2 * x
        x: Theme.px(24)
        y: Theme.px(18)

        RowLayout {
            spacing: Theme.px(24)

            Badge {
                readonly property bool solid: card.row.tone !== "plain" && !Theme.highContrast

                color: solid ? Theme.toneInk(card.row.tone) : Theme.accentTint
                ink: solid ? Theme.card : card.row.tone === "plain" ? Theme.accent : Theme.toneInk(card.row.tone)
                name: card.row.icon
            }

            ColumnLayout {
                spacing: 0

                Label {
                    Layout.fillWidth: true
                    elide: Text.ElideRight
                    font.bold: true
                    maximumLineCount: 2
                    objectName: "catalogueText"
                    text: card.row.title
                }

                Label {
                    Layout.fillWidth: true
                    color: Theme.toneInk(card.row.tone)
                    text: card.row.status
                    visible: text !== ""
                }

                Label {
                    Layout.fillWidth: true
                    color: Theme.muted
                    font.pixelSize: Theme.smallSize
                    text: card.row.note
                    visible: text !== ""
                }
            }

            Label {
                font.bold: true
                text: card.row.amount
                visible: text !== ""
            }
        }

        Flow {
            id: buttons

            Layout.fillWidth: card.narrow
            flow: Flow.LeftToRight
            spacing: Theme.px(12)
            visible: card.row.actions.length > 0
            Layout.preferredWidth: children.reduce((sum, child) => sum + (child.implicitWidth ? child.implicitWidth + spacing : 0), -spacing)

            Repeater {
                model: card.row.actions

                Button {
                    required property var modelData

                    Accessible.name: `${text}: ${card.row.title}`
                    iconName: modelData.icon
                    minimumHeight: Theme.target
                    objectName: `${modelData.name}:${card.row.key}`
                    selected: modelData.selected
                    text: modelData.text
                    textSize: Theme.smallSize
                    width: Math.min(implicitWidth, grid.width)

                    onClicked: card.acted(modelData.name)
                }
            }
        }
    }

    FocusRing {}
}
