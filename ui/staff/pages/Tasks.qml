import QtQuick
import QtQuick.Layouts
import Kiosk
import ".."
import "../.."
import "../parts"

// What staff have to decide or do, and the chosen task in full.
View {
    id: page

    readonly property StaffTasks tasks: staff.tasks

    function followCursor(): void {
        list.currentIndex = tasks.cursor;
    }

    hint: tasks.details.station ? "↑ and ↓ pick a task. This one's entries are in Review at its own station. A scan goes to the desk." : list.count > 0 ? "↑ and ↓ pick a task, → moves to its entries, and Enter opens one in Review. A scan goes to the desk." : "A scan goes to the desk."

    Keys.onLeftPressed: list.forceActiveFocus()
    Keys.onRightPressed: card.focusEntries()
    onFronted: {
        list.forceActiveFocus();
        followCursor();
    }

    // New rows put the list back at its top.
    Connections {
        function onChanged(): void {
            Qt.callLater(page.followCursor);
        }

        target: page.tasks
    }

    GridLayout {
        anchors.fill: parent
        columnSpacing: Dense.padding
        columns: Theme.portrait ? 1 : 2
        rowSpacing: Dense.padding

        Card {
            Layout.fillHeight: true
            Layout.preferredHeight: 30
            Layout.preferredWidth: 36
            clip: true
            heading: "Tasks"

            tools: ReplayButton {
                replay: page.staff.replay
            }

            ScrollingList {
                id: list

                Layout.leftMargin: -Dense.px(8)
                Layout.rightMargin: -Dense.px(8)
                emptyGlyph: "check"
                emptyText: page.tasks.is_known ? "No task is open. What an outage leaves to decide or do is listed here." : ""
                keyNavigationEnabled: false
                model: page.tasks.rows
                objectName: "tasks"
                showsCursor: true

                Keys.onDownPressed: page.tasks.point_at(page.tasks.cursor + 1)
                Keys.onUpPressed: page.tasks.point_at(page.tasks.cursor - 1)
                onPicked: (key, index) => {
                    forceActiveFocus();
                    page.tasks.point_at(index);
                }
            }
        }

        TaskCard {
            id: card

            Layout.fillHeight: true
            Layout.preferredHeight: 70
            Layout.preferredWidth: 64
            tasks: page.tasks
            visible: list.count > 0

            onOpened: entry => page.staff.review.open_entry(entry)
        }
    }
}
