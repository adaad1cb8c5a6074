pragma ComponentBehavior: Bound

import QtQuick
import QtQuick.Layouts
import Kiosk
import ".."
import "../.."
import "../parts"

View {
    id: page

    readonly property StaffFiles files: staff.files

    hint: "A file is taken whole or not at all. While a large one goes in, scans wait their turn."

    onFronted: forceActiveFocus()
    onKeyed: name => view.turn(name === "PgDown" ? 1 : name === "PgUp" ? -1 : 0)

    Scroll {
        id: view

        anchors.fill: parent
        stretches: true

        GridLayout {
            Layout.fillHeight: false
            columnSpacing: Dense.gap
            columns: 2
            rowSpacing: Dense.gap

            Job {
                about: "Queue the events of CSV, Koha .koc or Evergreen pending.xacts files. Events that are known already are left out."
                glyph: "return"
                heading: "Import"
                name: "import"
                shortcut: "F6"
                verb: "Choose files"

                onStarted: page.files.import_files()
            }

            Job {
                about: "Replace the list of cards that cannot be used offline, from CSV or Evergreen's list."
                glyph: "card"
                heading: "Block list"
                name: "blockList"
                shortcut: "F7"
                verb: "Choose a file"

                onStarted: page.files.load_block_list()
            }

            Job {
                about: "Save a copy of what is unfinished. This station still sends it."
                glyph: "export"
                heading: "Export"
                name: "export"
                shortcut: "F8"
                verb: "Save a copy"

                onStarted: page.files.export_entries()

                Formats {}

                Tick {
                    objectName: "everything"
                    on: page.files.everything
                    text: "Finished too"

                    onClicked: page.files.everything = !on
                }
            }

            Job {
                about: "Pass what is queued to another station or system. This station then never sends it."
                glyph: "transit"
                heading: "Hand over"
                name: "handOver"
                shortcut: "F9"
                verb: "Hand over"

                onStarted: page.files.hand_over()

                Formats {}
            }

            Job {
                Layout.columnSpan: 2
                about: "Replace the list of items that gives titles, loan periods and what is not for loan offline, from CSV or MARC."
                glyph: "book"
                heading: "Catalogue"
                name: "catalogue"
                shortcut: "F10"
                verb: "Choose a file"

                onStarted: page.files.load_catalogue()
            }
        }

        Card {
            Layout.fillHeight: true
            objectName: "outcome"

            Note {
                glyph: page.files.doing ? "waiting" : page.files.tone === "good" ? "check" : "alert"
                text: page.files.doing || page.files.heading
                tone: page.files.doing ? "plain" : page.files.tone
            }

            Copy {
                lineHeight: 1.15
                text: page.files.report
                visible: text !== ""
            }

            Empty {
                Layout.fillHeight: true
                Layout.fillWidth: true
                glyph: "file"
                text: page.files.doing || page.files.heading ? "" : "What came of a file is shown here, with any fault by its line."
                opacity: text ? 1 : 0
            }
        }
    }

    component Job: Card {
        id: job

        property string about
        property string glyph
        property string name
        property string shortcut
        property string verb
        default property alias options: row.data

        signal started

        Layout.fillHeight: true
        Layout.preferredWidth: 1

        content: [
            Copy {
                Layout.fillHeight: true
                color: Theme.muted
                text: job.about
            },
            RowLayout {
                id: row

                Layout.fillHeight: false
                spacing: Dense.padding
                visible: children.length > 0
            }
        ]
        tools: Command {
            enabled: !page.files.doing
            glyph: job.glyph
            kind: "primary"
            objectName: job.name
            shortcut: job.shortcut
            text: job.verb

            onClicked: job.started()
        }
    }

    component Formats: RowLayout {
        Layout.fillWidth: false
        spacing: Dense.px(6)

        Repeater {
            model: [["csv", "CSV"], ["koc", "Koha .koc"]]

            Choice {
                required property var modelData

                implicitHeight: Dense.px(38)
                objectName: "form:" + modelData[0]
                selected: page.files.form === modelData[0]
                shortcut: "Alt+" + modelData[1][0]
                showsShortcut: page.width > Dense.px(1000)
                text: modelData[1]

                onClicked: page.files.form = modelData[0]
            }
        }
    }
}
