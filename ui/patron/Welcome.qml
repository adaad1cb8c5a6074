pragma ComponentBehavior: Bound

import QtQuick
import QtQuick.Layouts
import Kiosk
import ".."
import "../controls"

Page {
    id: page

    readonly property Menu menu: kiosk.menu
    readonly property string first: menu.choices[0] ?? ""
    readonly property bool takesCards: first !== "" && first !== "return"

    art: takesCards ? "card" : first ? "return" : "desk"
    heading: qsTr("Welcome")
    hint: takesCards ? qsTr("Or type its number and press Enter. Press plus for more choices.") : first ? qsTr("Press Enter to return items.") : ""
    instruction: {
        if (takesCards)
            return qsTr("Scan your library card to begin.");
        if (!first)
            return qsTr("Staff at the desk will be glad to help.");
        return Object.keys(menu.usual_labels).length > 1 ? qsTr("Only returns are possible just now.") : qsTr("Scan an item to return it.");
    }
    // The languages are on the page itself, unless large text has pushed them out of sight.
    offersLanguage: Theme.largeText
    offersStaff: true
    share: Theme.portrait ? 0.5 : 0.47

    onAccepted: menu.open(first)

    component Choice: Tile {
        property var label

        detail: Theme.largeText ? "" : label?.detail ?? ""
        iconName: label?.icon ?? ""
        roomy: !Theme.largeText && !Theme.reach && Object.keys(page.menu.usual_labels).length <= 3
        text: label?.text ?? ""
        width: parent.width
    }

    // The room of one of the usual choices, which an outage may leave empty.
    component Place: Item {
        id: place

        required property string name
        // Offline, renewing may be all that is left of the account.
        readonly property string leadsTo: name === "account" && !page.menu.choices.includes(name) ? "renew" : name

        implicitHeight: usual.implicitHeight

        Choice {
            id: usual

            label: page.menu.usual_labels[place.name]
            visible: false
        }

        Choice {
            height: parent.height
            kind: place.leadsTo === page.first ? "primary" : "plain"
            label: page.menu.labels[place.leadsTo]
            objectName: place.leadsTo
            visible: page.menu.choices.includes(place.leadsTo)

            onClicked: page.menu.open(place.leadsTo)
        }
    }

    Scroller {
        anchors.fill: parent
        spacing: Theme.px(24)

        Repeater {
            model: ["borrow", "return", "account", "renew", "hold"]

            Loader {
                id: room

                required property string modelData

                Layout.fillWidth: true
                active: modelData in page.menu.usual_labels
                visible: active

                sourceComponent: Place {
                    name: room.modelData
                }
            }
        }
    }

    actions: Languages {
        access: page.kiosk.access
        visible: !Theme.largeText && access.languages.length > 1
        width: parent.width
    }
}
