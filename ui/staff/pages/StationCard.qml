import QtQuick
import QtQuick.Layouts
import Kiosk
import ".."
import "../.."
import "../parts"

// One station in full: how it stands, its alerts, and what can be done about it.
Card {
    id: card

    required property StaffStations stations
    readonly property var station: stations.details

    function focusAlerts(): void {
        if (alerts.count > 0)
            alerts.forceActiveFocus();
    }

    clip: true
    objectName: "station"

    RowLayout {
        Layout.fillHeight: false
        spacing: Dense.gap

        Title {
            font.pixelSize: Dense.px(20)
            objectName: "catalogueText"
            text: card.station.name ?? ""
        }

        Tag {
            color: Theme.toneFill(card.station.tone ?? "")
            implicitHeight: Dense.px(24)
            ink: Theme.toneInk(card.station.tone ?? "")
            text: card.station.standing ?? ""
        }
    }

    Facts {
        model: card.station.facts ?? []
    }

    Rectangle {
        Layout.fillWidth: true
        color: Theme.line
        implicitHeight: 1
    }

    ScrollingList {
        id: alerts

        Layout.leftMargin: -Dense.px(8)
        Layout.rightMargin: -Dense.px(8)
        emptyGlyph: "check"
        emptyText: "It has no alerts."
        loud: true
        model: card.stations.alerts
        objectName: "stationAlerts"

        onActed: key => card.stations.dismiss(key)
    }

    RowLayout {
        Layout.fillHeight: false
        spacing: Dense.px(6)

        Act {
            enabled: card.stations.can.ask
            objectName: "service"
            shortcut: "Alt+O"
            text: card.stations.can.put_back ? "Back in service" : "Out of service"

            onClicked: card.stations.turn_out_of_service(!card.stations.can.put_back)
        }

        Act {
            enabled: card.stations.can.wait_for_hub
            objectName: "adopt"
            shortcut: "Alt+B"
            text: "Adopt"
            visible: card.stations.can.adopt

            onClicked: card.stations.adopt()
        }

        Act {
            enabled: card.stations.can.wait_for_hub
            kind: "quiet"
            objectName: "remove"
            shortcut: "Alt+R"
            text: "Remove"
            visible: card.stations.can.remove

            onClicked: card.stations.remove()
        }
    }

    component Act: Command {
        Layout.fillWidth: true
        horizontalPadding: Dense.px(8)
    }
}
