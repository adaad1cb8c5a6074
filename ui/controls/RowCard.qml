pragma ComponentBehavior: Bound

import QtQuick
import QtQuick.Layouts
import ".."

// One `Row` of gui/rows.py.
Rectangle {
    id: card

    required property var row
    // Larger, and filled with its tone: the latest scan, or a line of the summary.
    property bool prominent: false
    readonly property bool enlarged: prominent && !Theme.largeText
    readonly property bool loud: row.tone === "bad" || row.tone === "warn"
    readonly property bool narrow: !row.amount && width < Theme.bodySize * (row.actions.length > 1 ? 38 : 26)

    signal acted(string action)

    Accessible.name: row.spoken
    Accessible.role: Accessible.ListItem
    activeFocusOnTab: true
    border.color: loud || (prominent && row.tone === "good") ? Theme.toneInk(row.tone) : Theme.line
    border.width: Theme.stroke
    color: row.tone === "bad" || (prominent && row.tone !== "plain") ? Theme.toneFill(row.tone) : Theme.card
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
        y: Theme.px(card.enlarged ? 30 : 18)

        RowLayout {
            spacing: Theme.px(24)

            Badge {
                readonly property bool solid: card.row.tone !== "plain" && !Theme.highContrast

                color: solid ? Theme.toneInk(card.row.tone) : Theme.accentTint
                ink: solid ? Theme.card : card.row.tone === "plain" ? Theme.accent : Theme.toneInk(card.row.tone)
                name: card.row.icon
                size: Theme.px(card.enlarged ? 104 : 80)
                visible: !(Theme.largeText && card.row.amount)
            }

            ColumnLayout {
                spacing: 0

                Label {
                    Layout.fillWidth: true
                    elide: Text.ElideRight
                    font.bold: true
                    font.pixelSize: card.enlarged ? Theme.px(42) : Theme.bodySize
                    maximumLineCount: 2
                    objectName: "catalogueText"
                    text: card.row.title
                }

                Label {
                    Layout.fillWidth: true
                    color: Theme.toneInk(card.row.tone)
                    font.pixelSize: card.enlarged ? Theme.px(36) : Theme.bodySize
                    text: card.row.status
                    visible: text !== ""
                }

                Label {
                    Layout.fillWidth: true
                    color: Theme.muted
                    font.pixelSize: card.enlarged ? Theme.bodySize : Theme.smallSize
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
            Layout.fillWidth: card.narrow
            Layout.leftMargin: card.narrow && !Theme.largeText ? Theme.px(104) : 0
            spacing: Theme.px(12)
            visible: card.row.actions.length > 0
            Layout.preferredWidth: children.reduce((sum, child) => sum + (child.implicitWidth ? child.implicitWidth + spacing : 0), -spacing)

            Repeater {
                // A count, so that a reworded row keeps its buttons and their focus.
                model: card.row.actions.length

                Button {
                    required property int index
                    readonly property var offer: card.row.actions[index] ?? ({})

                    Accessible.name: `${text}: ${card.row.title}`
                    iconName: offer.icon ?? ""
                    iconOnly: offer.name === "toggle"
                    minimumHeight: Theme.target
                    objectName: `${offer.name}:${card.row.key}`
                    selected: offer.selected ?? false
                    text: offer.text ?? ""
                    textSize: Theme.smallSize
                    width: Math.min(implicitWidth, grid.width)

                    onClicked: {
                        // The button may be about to go, and the keypad must not lose its place.
                        if (activeFocus && offer.name !== "toggle")
                            card.forceActiveFocus();
                        card.acted(offer.name);
                    }
                }
            }
        }
    }

    FocusRing {}
}
