pragma ComponentBehavior: Bound

import QtQuick
import ".."

// Items, loans, holds or fees, from a `Rows` model.
Item {
    id: list

    property alias model: view.model
    property string emptyIcon: "book"
    property string emptyText
    // How many rows, from the top, stand out.
    property int prominentCount: 0
    readonly property alias count: view.count

    signal acted(string key, string action)

    function showTop(): void {
        view.positionViewAtBeginning();
    }

    ListView {
        id: view

        anchors.fill: parent
        anchors.rightMargin: buttons.room
        boundsBehavior: Flickable.StopAtBounds
        cacheBuffer: 0
        clip: true
        currentIndex: -1
        // The rows just out of sight must exist, for the keypad to step on to them.
        displayMarginBeginning: 2 * spacing
        displayMarginEnd: 2 * spacing
        interactive: buttons.visible
        keyNavigationEnabled: false
        spacing: Theme.px(14)

        delegate: RowCard {
            required property int index

            prominent: index >= 0 && index < list.prominentCount
            width: view.width

            onActed: action => list.acted(row.key, action)
        }
    }

    ScrollButtons {
        id: buttons

        anchors.right: parent.right
        height: parent.height
        flickable: view
    }

    Column {
        anchors.verticalCenter: parent.verticalCenter
        spacing: Theme.padding
        visible: view.count === 0
        width: parent.width

        Badge {
            anchors.horizontalCenter: parent.horizontalCenter
            color: Theme.shade
            ink: Theme.outline
            name: list.emptyIcon
            size: Theme.px(168)
            visible: list.height > size + empty.height + 2 * Theme.padding
        }

        Label {
            id: empty

            color: Theme.muted
            horizontalAlignment: Text.AlignHCenter
            text: list.emptyText
            width: parent.width
        }
    }
}
