import QtQuick
import QtQuick.Layouts
import ".."

// A column that sits in the middle when it fits, and scrolls when large text makes it too tall.
Item {
    default property alias content: column.data
    property alias spacing: column.spacing

    implicitHeight: column.implicitHeight

    Flickable {
        id: view

        anchors.fill: parent
        anchors.rightMargin: buttons.room
        boundsBehavior: Flickable.StopAtBounds
        clip: true
        contentHeight: column.implicitHeight
        interactive: buttons.visible

        ColumnLayout {
            id: column

            spacing: Theme.gap
            width: view.width
            y: Math.max(0, Math.round((view.height - implicitHeight) / (Theme.reach ? 1 : 2)))
        }
    }

    ScrollButtons {
        id: buttons

        anchors.right: parent.right
        height: parent.height
        flickable: view
    }
}
