pragma ComponentBehavior: Bound

import QtQuick
import QtQuick.Layouts
import ".."
import "../controls"

// Borrowing, returning, renewing and placing holds differ only in their words.
Page {
    id: page

    readonly property string mode: kiosk.session.screen
    readonly property string patron: kiosk.session.patron_name
    readonly property bool signedIn: kiosk.session.signed_in
    readonly property bool hasBegun: signedIn || list.count > 0

    art: mode === "return" ? "return" : "item"
    heading: ({
            borrow: qsTr("Scan to borrow"),
            return: qsTr("Scan to return"),
            renew: qsTr("Scan to renew"),
            hold: qsTr("Scan to place a hold")
        })[mode] ?? ""
    hint: qsTr("Press Enter to finish. Press plus for more choices.")
    instruction: qsTr("Hold each barcode under the light.")

    onAccepted: kiosk.summary.finish()
    onDismissed: {
        if (!hasBegun)
            kiosk.back_to_welcome();
        else if (mode === "renew" || mode === "hold")
            kiosk.menu.open("account");
    }

    ColumnLayout {
        anchors.fill: parent
        spacing: Theme.gap

        RowLayout {
            spacing: Theme.gap
            visible: !Theme.largeText && (page.patron !== "" || list.count > 0)

            Heading {
                Layout.fillWidth: true
                elide: Text.ElideRight
                maximumLineCount: 1
                objectName: "catalogueText"
                text: page.patron ? qsTr("Hello, %1").arg(page.patron) : qsTr("Your items")
            }

            Label {
                color: Theme.accent
                font.bold: true
                objectName: "tally"
                text: page.kiosk.basket.tally
            }
        }

        RowList {
            id: list

            Layout.fillHeight: true
            Layout.fillWidth: true
            emptyIcon: "barcode"
            emptyText: qsTr("Each item will appear here as you scan it.")
            model: page.kiosk.basket.rows
            prominentCount: 1
        }
    }

    Connections {
        function onScanned(): void {
            list.showTop();
        }

        target: page.kiosk.basket
    }

    component Onward: PlaceButton {
        belongs: name !== page.mode && page.hasBegun
        menu: page.kiosk.menu
    }

    actions: [
        BackButton {
            visible: !page.hasBegun

            onClicked: page.dismissed()
        },
        Onward {
            name: "borrow"
        },
        Onward {
            name: "return"
        },
        Onward {
            name: "account"
        },
        Onward {
            name: "renew"
        },
        Onward {
            name: "hold"
        },
        FinishButton {
            summary: page.kiosk.summary
            visible: page.hasBegun
        }
    ]
}
