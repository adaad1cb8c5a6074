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

    art: "done"
    heading: qsTr("Thank you!")
    hint: `${summary.spoken}. ${choosing ? qsTr("Press plus for a receipt, or Enter for none.") : ""}`
    instruction: qsTr("Remember your card and your things.")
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
            text: page.summary.sending ? qsTr("One moment…") : qsTr("Would you like a receipt?")
            visible: page.choosing && !Theme.largeText
        }
    }

    component Choice: Button {
        enabled: !page.summary.sending
        minimumHeight: Theme.px(Theme.largeText || !page.choosing ? 104 : 140)
    }

    actions: [
        Choice {
            Accessible.name: qsTr("Print a receipt")
            iconName: "print"
            objectName: "print"
            text: qsTr("Print")
            visible: page.summary.can_print

            onClicked: page.summary.print_receipt()
        },
        Choice {
            Accessible.name: qsTr("Email a receipt")
            iconName: "mail"
            objectName: "mail"
            text: qsTr("Email")
            visible: page.summary.can_mail

            onClicked: page.summary.mail_receipt()
        },
        Choice {
            enabled: true
            iconName: page.choosing ? "leaf" : "check"
            kind: "primary"
            objectName: "done"
            text: page.choosing ? qsTr("No receipt") : qsTr("Done")

            onClicked: page.accepted()
        }
    ]
}
