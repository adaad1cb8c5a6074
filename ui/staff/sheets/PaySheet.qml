pragma ComponentBehavior: Bound

import QtQuick
import QtQuick.Layouts
import Kiosk
import ".."
import "../.."
import "../parts"

Sheet {
    id: sheet

    readonly property StaffTill till: staff.desk.till
    readonly property bool cash: till.method === "cash"
    readonly property bool finished: till.stage === "paid" || till.stage === "failed"

    function focusField(): void {
        (!till.amount ? amount : cash ? given : slip).take();
    }

    canCancel: till.stage !== "sending"
    cancelText: finished ? "Close" : "Cancel"
    error: till.error
    glyph: "coins"
    heading: [staff.desk.account.owed || "Payment", staff.desk.account.name].join(" · ")
    wantedWidth: Dense.px(660)

    actions: [
        Command {
            kind: "primary"
            objectName: "take"
            shortcut: "Enter"
            text: sheet.till.stage === "sending" ? "Recording…" : "Record the payment"
            visible: !sheet.finished

            onClicked: sheet.till.take()
        },
        Command {
            glyph: "print"
            kind: "primary"
            objectName: "payReceipt"
            shortcut: "F10"
            text: "Receipt"
            visible: sheet.till.stage === "paid"

            onClicked: {
                sheet.staff.desk.print_receipt();
                sheet.till.close();
            }
        }
    ]

    onCancelled: till.close()
    // Not the button, or the second of a double Enter would close this unread.
    onFinishedChanged: {
        OnScreenKeys.shown = false;
        forceActiveFocus();
    }
    onFronted: {
        focusField();
        OnScreenKeys.shown = OnScreenKeys.byTouch;
    }

    ColumnLayout {
        spacing: Dense.gap
        visible: !sheet.finished

        RowLayout {
            spacing: Dense.px(6)

            Repeater {
                model: [["cash", "Cash", "coins"], ["card_machine", "Card machine", "card"]]

                Choice {
                    required property var modelData
                    required property int index

                    Layout.preferredWidth: 1
                    focusPolicy: Qt.NoFocus
                    glyph: modelData[2]
                    objectName: "method:" + modelData[0]
                    selected: sheet.till.method === modelData[0]
                    shortcut: `F${index + 6}`
                    text: modelData[1]

                    onClicked: {
                        sheet.till.edit("method", modelData[0]);
                        sheet.focusField();
                    }
                }
            }
        }

        RowLayout {
            spacing: Dense.gap
            uniformCellSizes: true

            Part {
                id: amount

                label: "Amount"
                objectName: "amount"
                text: sheet.till.amount

                onAccepted: (sheet.cash ? given : slip).take()
            }

            Part {
                id: given

                label: "Cash given"
                objectName: "given"
                text: sheet.till.given
                visible: sheet.cash

                onAccepted: sheet.till.take()
            }

            Part {
                id: slip

                label: "Slip number"
                objectName: "slip"
                text: sheet.till.slip
                visible: !sheet.cash

                onAccepted: sheet.till.take()
            }

            Figure {
                Layout.alignment: Qt.AlignBottom
                Layout.leftMargin: Dense.gap
                caption: "change"
                ink: Theme.accent
                objectName: "change"
                value: sheet.till.change || "–"
                visible: sheet.cash
            }
        }

        Aside {
            text: sheet.till.caution
            visible: text !== ""
        }
    }

    Card {
        border.width: 0
        color: Theme.toneFill(sheet.till.stage === "paid" ? "good" : "bad")
        objectName: "verdict"
        visible: sheet.finished

        Title {
            color: Theme.toneInk(sheet.till.stage === "paid" ? "good" : "bad")
            font.pixelSize: Dense.px(28)
            text: sheet.till.verdict
        }

        Copy {
            text: sheet.till.explanation
        }
    }

    component Part: Input {
        Layout.preferredWidth: 1
        large: true
        maximumLength: 64

        onEdited: sheet.till.edit(objectName, text)
    }
}
