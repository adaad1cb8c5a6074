pragma ComponentBehavior: Bound

import QtQuick
import QtQuick.Layouts
import Kiosk
import ".."
import "../.."
import "../parts"

// The patron at the desk: blocks, fees, loans and holds.
Card {
    id: card

    required property StaffDesk desk
    readonly property StaffAccount account: desk.account
    readonly property string name: account.name
    readonly property bool present: name !== ""
    readonly property bool roomy: width > Dense.px(440)
    property string tab: "loans"

    function focusList(): void {
        if (present && lines.count > 0)
            lines.forceActiveFocus();
    }

    clip: true
    objectName: "patron"

    onNameChanged: tab = "loans"

    Empty {
        Layout.fillHeight: true
        Layout.fillWidth: true
        glyph: "card"
        text: "Scan a card to see the patron. No PIN is needed."
        visible: !card.present
    }

    ColumnLayout {
        spacing: Dense.gap
        visible: card.present

        RowLayout {
            Layout.fillHeight: false
            spacing: Dense.gap

            ColumnLayout {
                spacing: 0

                Title {
                    oneLine: true
                    text: card.name
                }

                Aside {
                    text: card.account.caption
                    visible: text !== ""
                }
            }

            Command {
                Layout.alignment: Qt.AlignTop
                glyph: "print"
                horizontalPadding: Dense.px(8)
                iconOnly: !card.roomy
                kind: "quiet"
                objectName: "printAccount"
                shortcut: "Alt+P"
                showsShortcut: card.roomy
                text: "Print account"
                visible: card.account.can_print

                onClicked: card.account.print_account()
            }
        }

        Note {
            objectName: "block"
            text: card.account.block
            tone: "bad"
        }

        Note {
            glyph: "lock"
            objectName: "pinLock"
            text: card.account.pin_lock
            tone: "warn"

            Command {
                horizontalPadding: Dense.px(8)
                objectName: "liftLock"
                shortcut: "Alt+U"
                showsShortcut: card.roomy
                text: "Unlock"

                onClicked: card.account.lift_lock()
            }
        }

        RowLayout {
            Layout.fillHeight: false
            spacing: Dense.gap
            visible: card.account.owed !== "" || card.account.can_pay

            Copy {
                color: Theme.toneInk(card.account.owed ? "bad" : "plain")
                font.bold: card.account.owed !== ""
                font.pixelSize: card.account.owed ? Dense.largeSize : Dense.bodySize
                text: card.account.owed || (card.account.knows_balance ? "Owes nothing" : "No debt is known")
            }

            Command {
                glyph: "coins"
                objectName: "pay"
                shortcut: "F9"
                text: "Payment"
                visible: card.account.can_pay

                onClicked: card.desk.till.open()
            }
        }

        RowLayout {
            Layout.fillHeight: false
            spacing: Dense.px(6)

            Repeater {
                model: ["Loans", "Holds", "Fees"]

                Choice {
                    required property string modelData
                    readonly property string list: modelData.toLowerCase()

                    Layout.preferredWidth: 1
                    focusPolicy: Qt.NoFocus
                    horizontalPadding: Dense.px(4)
                    implicitHeight: Dense.px(38)
                    objectName: "tab:" + list
                    selected: card.tab === list
                    shortcut: "Alt+" + modelData[0]
                    showsShortcut: card.roomy
                    text: list in card.account.counts ? `${modelData} ${card.account.counts[list]}` : modelData

                    onClicked: card.tab = list
                }
            }
        }

        ScrollingList {
            id: lines

            Layout.leftMargin: -Dense.px(8)
            Layout.rightMargin: -Dense.px(8)
            emptyGlyph: card.tab in card.account.counts ? "check" : "offline"
            emptyText: card.tab in card.account.counts ? `No ${card.tab}.` : `The library has not listed the ${card.tab}.`
            model: card.tab === "loans" ? card.account.loans : card.tab === "holds" ? card.account.holds : card.account.fees
            objectName: "account"

            onActed: key => card.desk.renew(key)
        }
    }

    RowLayout {
        Layout.fillHeight: false
        spacing: Dense.px(6)

        Command {
            Layout.fillWidth: true
            glyph: card.width > Dense.px(480) ? "print" : ""
            horizontalPadding: Dense.px(8)
            objectName: "receipt"
            shortcut: "F10"
            text: "Receipt"

            onClicked: card.desk.print_receipt()
        }

        Command {
            Layout.fillWidth: true
            horizontalPadding: Dense.px(8)
            objectName: "renewAll"
            shortcut: "Alt+R"
            showsShortcut: card.roomy
            text: "Renew all"
            visible: card.desk.can_renew && card.account.counts.loans > 0

            onClicked: card.desk.renew_all()
        }

        Command {
            Layout.fillWidth: true
            horizontalPadding: Dense.px(8)
            kind: card.present ? "primary" : "plain"
            objectName: "next"
            shortcut: "Esc"
            text: "Next"

            onClicked: card.desk.next_patron()
        }
    }
}
