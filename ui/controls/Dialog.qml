import QtQuick
import QtQuick.Layouts
import ".."

// A card over the page. It is an ordinary item: it runs no loop and stops no timer.
Surface {
    id: dialog

    property string iconName
    property string heading
    property bool opaque
    default property alias content: column.data
    property alias actions: buttons.data

    signal touchedOutside

    Accessible.name: heading
    Accessible.role: Accessible.Dialog
    spoken: heading

    Rectangle {
        anchors.fill: parent
        color: dialog.opaque ? Qt.alpha(Theme.scrim, 1) : Theme.scrim

        // Nothing under the dialog can be touched.
        MouseArea {
            anchors.fill: parent

            onClicked: dialog.touchedOutside()
            onWheel: wheel => wheel.accepted = true
        }
    }

    Rectangle {
        id: card

        readonly property int inset: Theme.px(Theme.largeText ? 32 : 52)
        readonly property int room: dialog.height * (Theme.reach && Theme.portrait ? 0.58 : Theme.reach && !Theme.largeText ? 0.8 : 1) - 2 * Theme.gap

        anchors.horizontalCenter: parent.horizontalCenter
        border.color: Theme.line
        border.width: Theme.highContrast ? Theme.stroke : 0
        color: Theme.paper
        height: Math.min(room, scroller.implicitHeight + buttons.height + 2 * inset + Theme.padding)
        radius: Theme.px(40)
        width: Math.min(dialog.width - 2 * (Theme.largeText ? Theme.gap : Theme.margin), Theme.px(1080) * Theme.textScale)
        y: Theme.reach ? dialog.height - height - Theme.gap : Math.round((dialog.height - height) / 2)

        MouseArea {
            anchors.fill: parent
        }

        Scroller {
            id: scroller

            anchors.bottom: buttons.top
            anchors.bottomMargin: Theme.padding
            anchors.left: parent.left
            anchors.margins: card.inset
            anchors.right: parent.right
            anchors.top: parent.top

            RowLayout {
                spacing: Theme.padding

                Badge {
                    color: Theme.highContrast ? Theme.paper : Theme.sun
                    ink: Theme.ink
                    name: dialog.iconName
                    size: Theme.px(96)
                }

                Heading {
                    Layout.fillWidth: true
                    text: dialog.heading
                }
            }

            ColumnLayout {
                id: column

                spacing: Theme.gap
            }
        }

        ButtonRow {
            id: buttons

            anchors.bottom: parent.bottom
            anchors.left: parent.left
            anchors.margins: card.inset
            anchors.right: parent.right
        }
    }
}
