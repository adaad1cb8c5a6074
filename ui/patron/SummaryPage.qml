pragma ComponentBehavior: Bound

import QtQuick
import QtQuick.Layouts
import Kiosk
import ".."
import "../controls"

Page {
    id: page

    readonly property Summary summary: kiosk.summary
    readonly property bool choosing: summary.can_print || summary.can_mail
    // What the question of a receipt took up is kept when it has been answered.
    readonly property bool hasAsked: printed.visible || mailed.visible
    readonly property int choiceHeight: Theme.px(Theme.largeText || !hasAsked ? 104 : 140)

    art: summary.has_trouble ? "desk" : "done"
    // Nothing brings it back, and whoever is unsure that Finish worked taps again slowly.
    guardMs: 1500
    heading: summary.has_trouble ? qsTr("Before you go") : qsTr("Thank you!")
    hint: `${summary.spoken}. ${choosing ? qsTr("Press plus for a receipt, or Enter for none.") : ""}`
    instruction: summary.has_trouble ? qsTr("Not everything went through.") : qsTr("Remember your card and your things.")
    showsOffline: false

    onAccepted: kiosk.sign_out()
    onDismissed: kiosk.sign_out()

    ColumnLayout {
        anchors.fill: parent
        spacing: Theme.gap

        Heading {
            Layout.fillWidth: true
            text: qsTr("Your visit")
            visible: !Theme.largeText && !Theme.reach
        }

        RowList {
            Layout.fillHeight: true
            Layout.fillWidth: true
            model: page.summary.rows
            prominentCount: count <= 3 ? count : 0
        }

        Heading {
            Layout.fillWidth: true
            text: page.summary.sending ? qsTr("One moment…") : page.choosing ? qsTr("Would you like a receipt?") : ""
            visible: page.hasAsked && !Theme.largeText
        }
    }

    Button {
        id: declining

        iconName: "leaf"
        text: qsTr("No receipt")
        visible: false
    }

    component Choice: Offered {
        enabled: !page.summary.sending
        minimumHeight: page.choiceHeight
    }

    actions: [
        Choice {
            id: printed

            name: "print"
            offered: page.summary.can_print
            picture: "print"
            spokenAs: qsTr("Print a receipt")
            text: qsTr("Print")

            onClicked: page.summary.print_receipt()
        },
        Choice {
            id: mailed

            name: "mail"
            offered: page.summary.can_mail
            picture: "mail"
            spokenAs: qsTr("Email a receipt")
            text: qsTr("Email")

            onClicked: page.summary.mail_receipt()
        },
        Button {
            iconName: page.choosing ? declining.iconName : page.summary.has_trouble ? "" : "check"
            implicitWidth: declining.implicitWidth
            kind: "primary"
            minimumHeight: page.choiceHeight
            objectName: "done"
            text: page.choosing ? declining.text : qsTr("Done")

            onClicked: page.accepted()
        }
    ]
}
