import QtQuick
import QtQuick.Layouts
import ".."
import "../.."

// A white panel around a column, with a heading and its tools if it has any.
Rectangle {
    id: card

    property string heading
    property int inset: Dense.padding
    property alias tools: header.data
    default property alias content: column.data

    Layout.fillWidth: true
    border.color: Theme.line
    color: Theme.card
    implicitHeight: column.implicitHeight + 2 * inset
    radius: Dense.px(14)

    ColumnLayout {
        id: column

        anchors.fill: parent
        anchors.margins: card.inset
        spacing: Dense.gap

        RowLayout {
            id: header

            Layout.fillHeight: false
            spacing: Dense.gap
            visible: card.heading !== ""

            Title {
                font.pixelSize: Dense.largeSize
                oneLine: true
                text: card.heading
            }
        }
    }
}
