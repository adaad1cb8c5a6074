pragma ComponentBehavior: Bound

import QtQuick
import QtQuick.Layouts
import Kiosk
import ".."
import "../.."
import "../parts"

View {
    id: page

    readonly property StaffReports reports: staff.reports

    hint: "Touch a day in the lower chart to see it. Reports name no patron and no item."

    onFronted: forceActiveFocus()

    ColumnLayout {
        anchors.fill: parent
        spacing: Dense.gap

        RowLayout {
            Layout.fillHeight: false
            spacing: Dense.px(6)

            Title {
                oneLine: true
                text: page.reports.heading
            }

            Command {
                glyph: "left"
                iconOnly: true
                objectName: "dayBefore"
                shortcut: "PgUp"
                text: "The day before"

                onClicked: page.reports.step(-1)
            }

            Command {
                enabled: !page.reports.is_today
                glyph: "right"
                iconOnly: true
                objectName: "dayAfter"
                shortcut: "PgDown"
                text: "The day after"

                onClicked: page.reports.step(1)
            }

            Command {
                objectName: "today"
                shortcut: "Alt+N"
                text: "Today"

                onClicked: page.reports.show_day("")
            }
        }

        GridLayout {
            columnSpacing: Dense.gap
            columns: Theme.portrait ? 1 : 2
            rowSpacing: Dense.gap

            ColumnLayout {
                Layout.preferredHeight: 62
                Layout.preferredWidth: 66
                spacing: Dense.gap

                Card {
                    Layout.fillHeight: true
                    heading: "By hour"

                    RowLayout {
                        Layout.fillHeight: false
                        objectName: "totals"

                        Repeater {
                            model: ["Check-outs", "Check-ins", "Renewals", "Payments"]

                            Figure {
                                required property string modelData
                                required property int index

                                caption: modelData
                                swatch: Dense.series[index]
                                value: page.reports.totals[index].toLocaleString(Qt.locale("en"), "f", 0)
                            }
                        }
                    }

                    Chart {
                        bars: page.reports.hours
                    }
                }

                Card {
                    Layout.fillHeight: true
                    heading: "By day"

                    tools: Aside {
                        Layout.fillWidth: false
                        text: page.reports.days.length ? `${page.reports.days[0].key} to ${page.reports.days[page.reports.days.length - 1].key}` : ""
                    }

                    Chart {
                        bars: page.reports.days

                        onPicked: day => page.reports.show_day(day)
                    }
                }
            }

            GridLayout {
                Layout.preferredHeight: 38
                Layout.preferredWidth: 34
                columnSpacing: Dense.gap
                columns: Theme.portrait ? 2 : 1
                rowSpacing: Dense.gap

                Card {
                    Layout.fillHeight: true
                    heading: "Takings"
                    objectName: "takings"

                    tools: Command {
                        id: printTakings

                        objectName: "printTakings"
                        shortcut: "F10"
                        text: "Print"

                        onClicked: page.reports.print_takings()
                    }

                    Figure {
                        caption: "in all"
                        value: page.reports.taken
                    }

                    ScrollingList {
                        Layout.leftMargin: -Dense.px(8)
                        Layout.rightMargin: -Dense.px(8)
                        model: page.reports.takings
                    }
                }

                Card {
                    Layout.fillHeight: true
                    heading: "Outages"

                    // Beside the takings, the two headings stand level.
                    tools: Item {
                        implicitHeight: Theme.portrait ? printTakings.height : 0
                    }

                    ScrollingList {
                        Layout.leftMargin: -Dense.px(8)
                        Layout.rightMargin: -Dense.px(8)
                        emptyGlyph: "check"
                        emptyText: "None in these four weeks."
                        implicitHeight: Dense.px(60)
                        model: page.reports.outages
                        objectName: "outages"
                    }
                }
            }
        }
    }
}
