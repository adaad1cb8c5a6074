import QtQuick
import QtQuick.Layouts
import Kiosk
import ".."
import "../.."
import "../parts"

// The hub, its stations, and the chosen station in full.
View {
    id: page

    readonly property StaffStations stations: staff.stations

    function followCursor(): void {
        // Only when it moves, or each poll would undo a finger's scrolling.
        if (list.currentIndex === stations.cursor)
            return;
        list.currentIndex = stations.cursor;
        list.positionViewAtIndex(stations.cursor, ListView.Contain);
    }

    hint: "↑ and ↓ pick a station, → moves to its alerts, and Enter dismisses one. A scan goes to the desk."

    Keys.onLeftPressed: list.forceActiveFocus()
    Keys.onRightPressed: card.focusAlerts()
    onFronted: {
        list.forceActiveFocus();
        followCursor();
    }
    onKeyed: name => stations.point_at(stations.cursor + (name === "PgDown" ? 10 : -10))

    // New rows put the list back at its top.
    Connections {
        function onChanged(): void {
            Qt.callLater(page.followCursor);
        }

        target: page.stations
    }

    GridLayout {
        anchors.fill: parent
        columnSpacing: Dense.padding
        columns: Theme.portrait ? 1 : 2
        rowSpacing: Dense.padding

        Card {
            Layout.fillHeight: true
            Layout.preferredHeight: 50
            Layout.preferredWidth: 42
            clip: true
            heading: list.count > 1 ? `${list.count} stations` : "Stations"

            Note {
                objectName: "hub"
                text: page.stations.hub.text ?? ""
                tone: page.stations.hub.tone ?? "plain"
            }

            Aside {
                objectName: "hubDetail"
                text: page.stations.hub.detail ?? ""
                visible: text !== ""
            }

            ScrollingList {
                id: list

                Layout.leftMargin: -Dense.px(8)
                Layout.rightMargin: -Dense.px(8)
                keyNavigationEnabled: false
                model: page.stations.rows
                objectName: "stations"
                showsCursor: true

                Keys.onDownPressed: page.stations.point_at(page.stations.cursor + 1)
                Keys.onUpPressed: page.stations.point_at(page.stations.cursor - 1)
                onPicked: (key, index) => {
                    forceActiveFocus();
                    page.stations.point_at(index);
                }
            }
        }

        StationCard {
            id: card

            Layout.fillHeight: true
            Layout.preferredHeight: 50
            Layout.preferredWidth: 58
            stations: page.stations
            visible: list.count > 0
        }
    }
}
