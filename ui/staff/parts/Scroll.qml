import QtQuick
import QtQuick.Layouts
import QtQuick.Templates as T
import ".."

// A column that scrolls when it does not fit. With `stretches`, it is never shorter than the view.
Flickable {
    id: view

    property bool stretches: false
    default property alias content: column.data

    function turn(pages: int): void {
        contentY = Math.max(0, Math.min(contentHeight - height, contentY + pages * height * 0.8));
    }

    Layout.fillHeight: true
    Layout.fillWidth: true
    boundsBehavior: Flickable.StopAtBounds
    clip: true
    contentHeight: column.height
    implicitHeight: column.implicitHeight
    interactive: bar.visible

    T.ScrollBar.vertical: Bar {
        id: bar
    }

    ColumnLayout {
        id: column

        height: Math.max(implicitHeight, view.stretches ? view.height : 0)
        spacing: Dense.gap
        width: view.width - bar.room
    }
}
