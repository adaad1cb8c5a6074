pragma ComponentBehavior: Bound

import QtQuick
import QtQuick.Layouts
import Kiosk
import ".."
import "../.."
import "../parts"

Sheet {
    id: sheet

    readonly property StaffCalendar calendar: staff.desk.calendar

    error: calendar.error
    glyph: "calendar"
    heading: calendar.heading
    wantedWidth: Dense.px(480)

    actions: [
        Command {
            objectName: "usual"
            shortcut: "Alt+U"
            text: "Usual"

            onClicked: sheet.calendar.choose("")
        },
        Command {
            kind: "primary"
            objectName: "set"
            shortcut: "Enter"
            text: "Set"

            onClicked: sheet.calendar.choose(typed.text)
        }
    ]

    onCancelled: staff.shift.close_sheet()
    onFronted: typed.take()
    onKeyed: name => calendar.turn(name === "PgDown" ? 1 : name === "PgUp" ? -1 : 0)

    Input {
        id: typed

        label: "A date, or days from today, such as +14 or -2"
        objectName: "day"
        text: sheet.calendar.suggestion

        onAccepted: sheet.calendar.choose(text)
    }

    RowLayout {
        Turn {
            glyph: "left"
            objectName: "monthBefore"
            text: "The month before"

            onClicked: sheet.calendar.turn(-1)
        }

        Copy {
            font.bold: true
            horizontalAlignment: Text.AlignHCenter
            text: sheet.calendar.month
        }

        Turn {
            glyph: "right"
            objectName: "monthAfter"
            text: "The month after"

            onClicked: sheet.calendar.turn(1)
        }
    }

    GridLayout {
        columnSpacing: Dense.px(3)
        columns: 7
        rowSpacing: Dense.px(3)
        uniformCellWidths: true

        Repeater {
            model: ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]

            Aside {
                required property string modelData

                horizontalAlignment: Text.AlignHCenter
                text: modelData
            }
        }

        Repeater {
            model: sheet.calendar.days

            Command {
                id: day

                required property var modelData

                Accessible.name: modelData.date
                Layout.fillWidth: true
                enabled: modelData.allowed
                focusPolicy: Qt.NoFocus
                horizontalPadding: 0
                implicitHeight: Dense.px(38)
                objectName: "day:" + modelData.date
                selected: modelData.date === typed.text
                text: modelData.number

                background: Rectangle {
                    border.color: Theme.accent
                    border.width: day.modelData.is_today ? Dense.px(2) : 0
                    color: day.selected ? Theme.accent : !day.enabled ? "transparent" : day.modelData.in_month ? Theme.card : Theme.shade
                    radius: day.radius
                }

                onClicked: sheet.calendar.choose(modelData.date)
            }
        }
    }

    component Turn: Command {
        focusPolicy: Qt.NoFocus
        iconOnly: true
        implicitHeight: Dense.px(38)
        kind: "quiet"
    }
}
