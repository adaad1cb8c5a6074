import QtQuick
import QtQuick.Layouts
import ".."
import "../.."

// A dialog. It is an ordinary item: it runs no loop and stops no timer.
View {
    id: sheet

    property string heading
    property string glyph
    property string error
    property string cancelText: "Cancel"
    property bool canCancel: true
    property int wantedWidth: Dense.px(600)
    default property alias content: body.content
    property alias actions: buttons.data

    signal cancelled

    function focusCancel(): void {
        cancel.forceActiveFocus();
    }

    Accessible.name: heading
    Accessible.role: Accessible.Dialog

    Rectangle {
        anchors.centerIn: parent
        color: Theme.paper
        height: Math.min(sheet.height - Dense.gap, Math.ceil(column.implicitHeight) + 2 * column.anchors.margins)
        radius: Dense.px(20)
        width: Math.min(sheet.width - 2 * Dense.gap, sheet.wantedWidth)

        ColumnLayout {
            id: column

            anchors.fill: parent
            anchors.margins: Dense.px(sheet.height < Dense.px(480) ? 12 : 24)
            spacing: Math.round(anchors.margins * 0.66)

            RowLayout {
                Layout.fillHeight: false
                spacing: Dense.px(12)

                Rectangle {
                    color: Theme.sun
                    implicitHeight: Dense.px(38)
                    implicitWidth: implicitHeight
                    radius: height / 2

                    Glyph {
                        anchors.centerIn: parent
                        glyph: sheet.glyph
                    }
                }

                Title {
                    font.pixelSize: Dense.px(21)
                    oneLine: true
                    text: sheet.heading
                }
            }

            Scroll {
                id: body

                stretches: true
            }

            Note {
                objectName: "error"
                text: sheet.error
                tone: "bad"
            }

            RowLayout {
                id: buttons

                Layout.fillHeight: false
                spacing: Dense.gap

                Command {
                    id: cancel

                    enabled: sheet.canCancel
                    objectName: "cancel"
                    shortcut: "Esc"
                    text: sheet.cancelText

                    onClicked: sheet.cancelled()
                }

                Item {
                    Layout.fillWidth: true
                }
            }
        }
    }
}
