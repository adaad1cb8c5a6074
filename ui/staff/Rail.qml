pragma ComponentBehavior: Bound

import QtQuick
import QtQuick.Layouts
import Kiosk
import ".."
import "parts"

// Who is signed in, the pages, the connection, and the ways out. Along the top of a tall screen.
Rectangle {
    id: rail

    required property StaffConsole staff
    readonly property bool hasHub: staff.stations.is_offered

    color: Theme.panel

    Rectangle {
        anchors.bottom: parent.bottom
        anchors.right: parent.right
        color: Theme.sun
        height: Theme.portrait ? Dense.px(4) : parent.height
        width: Theme.portrait ? parent.width : Dense.px(4)
    }

    GridLayout {
        anchors.fill: parent
        anchors.margins: Dense.px(12)
        anchors.rightMargin: Dense.padding
        anchors.topMargin: Dense.padding
        columnSpacing: Dense.gap
        rowSpacing: Theme.portrait ? Dense.px(4) : Dense.padding

        Masthead {
            Layout.leftMargin: Dense.px(4)
            caption: rail.staff.station_id
            heading: rail.staff.shift.name
        }

        Group {
            Layout.column: 0
            Layout.columnSpan: Theme.portrait ? 3 : 1
            Layout.row: 1

            Repeater {
                model: [["tasks", "Tasks", "tasks", "Alt+T"], ["desk", "Desk", "barcode", "F1"], ["review", "Review", "list", "F2"], ["health", "Health", "health", "F3"], ["reports", "Reports", "chart", "F4"], ["files", "Files", "folder", "F5"]].concat(rail.hasHub ? [["stations", "Stations", "stations", "Alt+K"]] : [])

                Entry {
                    required property var modelData

                    badge: ({
                            tasks: rail.staff.status.tasks,
                            health: rail.staff.status.alerts + rail.staff.status.unproved,
                            stations: rail.staff.stations.troubled
                        })[modelData[0]] ?? 0
                    // Across a tall screen there is room for the names only.
                    glyph: Theme.portrait ? "" : modelData[2]
                    objectName: "page:" + modelData[0]
                    selected: rail.staff.shift.page === modelData[0]
                    shortcut: modelData[3]
                    showsShortcut: Theme.portrait ? !rail.hasHub : !(badge && modelData[0] === "stations")
                    text: modelData[1]

                    onClicked: rail.staff.shift.go(modelData[0])
                }
            }
        }

        Note {
            Layout.alignment: Theme.portrait ? Qt.AlignVCenter : Qt.AlignBottom
            Layout.column: Theme.portrait ? 1 : 0
            Layout.fillWidth: !Theme.portrait
            Layout.preferredWidth: Dense.px(Theme.portrait ? 250 : 0)
            Layout.row: Theme.portrait ? 0 : 3
            glyph: rail.staff.status.online ? "check" : "offline"
            objectName: "connection"
            text: rail.staff.status.connection + (rail.staff.status.waiting ? `${Theme.portrait ? " · " : "\n"}${rail.staff.status.waiting.toLocaleString(Qt.locale("en"), "f", 0)} waiting` : "")
            tone: rail.staff.status.online ? "good" : "warn"
        }

        Item {
            Layout.column: 0
            Layout.fillHeight: true
            Layout.row: 2
            visible: !Theme.portrait
        }

        Group {
            Layout.column: Theme.portrait ? 2 : 0
            Layout.fillWidth: !Theme.portrait
            Layout.row: Theme.portrait ? 0 : 4

            Entry {
                glyph: "lock"
                objectName: "lock"
                shortcut: "F12"
                text: "Lock"

                onClicked: rail.staff.sign_out()
            }

            Entry {
                glyph: "person"
                objectName: "leave"
                shortcut: "F11"
                text: "Patrons"
                visible: !rail.staff.locked_to_staff

                onClicked: rail.staff.leave()
            }

            Entry {
                glyph: "power"
                objectName: "quit"
                shortcut: "Alt+Q"
                text: "Quit"

                onClicked: rail.staff.quit()
            }
        }
    }

    component Group: GridLayout {
        Layout.fillHeight: false
        columnSpacing: Dense.px(2)
        flow: Theme.portrait ? GridLayout.LeftToRight : GridLayout.TopToBottom
        rowSpacing: Dense.px(2)
    }

    component Entry: Command {
        id: entry

        Layout.fillWidth: true
        focusPolicy: Qt.NoFocus
        foreground: selected ? Theme.accent : Theme.panelInk
        horizontalPadding: Dense.px(9)
        leftAligned: !Theme.portrait

        background: Rectangle {
            color: entry.selected ? Theme.paper : entry.down ? "#33ffffff" : "transparent"
            radius: entry.radius
        }
    }
}
