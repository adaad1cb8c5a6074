import QtQuick
import QtQuick.Layouts
import Kiosk
import ".."
import "../.."
import "../parts"

View {
    id: page

    readonly property StaffHealth health: staff.health
    readonly property StaffStatus status: staff.status
    readonly property int replayed: staff.replay.replayed

    function count(number: int): string {
        return number.toLocaleString(Qt.locale("en"), "f", 0);
    }

    hint: "Scan anything to test the scanner. Nothing is checked out or in on this page."

    onFronted: {
        trial.take();
        // The alerts matter more than the field that has the focus.
        view.contentY = 0;
    }
    onKeyed: name => view.turn(name === "PgDown" ? 1 : name === "PgUp" ? -1 : 0)

    Scroll {
        id: view

        anchors.fill: parent
        stretches: true

        Card {
            heading: "Alerts"
            objectName: "alerts"
            visible: page.status.alerts > 0

            ShortList {
                model: page.health.alerts

                onActed: key => page.health.dismiss(key)
            }
        }

        GridLayout {
            columnSpacing: Dense.gap
            columns: Theme.portrait ? 1 : 2
            rowSpacing: Dense.gap

            Side {
                Layout.fillHeight: !Theme.portrait

                Card {
                    heading: "Backlog"
                    objectName: "backlog"

                    tools: ReplayButton {
                        replay: page.staff.replay
                    }

                    RowLayout {
                        Figure {
                            caption: "waiting"
                            value: page.count(page.status.waiting)
                        }

                        Figure {
                            caption: "longest wait"
                            value: page.status.oldest || "–"
                        }

                        Figure {
                            caption: "needing attention"
                            ink: page.status.attention ? Theme.toneInk("bad") : Theme.ink
                            value: page.count(page.status.attention)
                        }
                    }

                    RowLayout {
                        objectName: "progress"
                        spacing: Dense.gap
                        visible: page.status.waiting > 0 && page.replayed > 0

                        Rectangle {
                            Layout.fillWidth: true
                            color: Theme.shade
                            implicitHeight: Dense.px(8)
                            radius: height / 2

                            Rectangle {
                                color: Theme.accent
                                height: parent.height
                                radius: parent.radius
                                width: parent.width * page.replayed / Math.max(1, page.replayed + page.status.waiting)
                            }
                        }

                        Aside {
                            Layout.fillWidth: false
                            text: `${page.count(page.replayed)} of ${page.count(page.replayed + page.status.waiting)} replayed`
                        }
                    }
                }

                Card {
                    heading: "Connection and cards"

                    ShortList {
                        model: page.health.standing
                        objectName: "standing"
                    }
                }

                Card {
                    Layout.fillHeight: true
                    heading: "Switches"

                    Lever {
                        objectName: "workOffline"
                        on: page.status.working_offline
                        shortcut: "Alt+W"
                        text: "Work offline"
                        what: "Send nothing, and record everything here."

                        onClicked: page.health.turn("work_offline", !on)
                    }

                    Lever {
                        objectName: "outOfService"
                        on: page.status.out_of_service
                        shortcut: "Alt+O"
                        text: "Out of service"
                        what: "Turn patrons away. The desk still works."

                        onClicked: page.health.turn("out_of_service", !on)
                    }

                    Item {
                        Layout.fillHeight: true
                    }
                }
            }

            Side {
                Card {
                    heading: "Devices"

                    tools: [
                        Command {
                            enabled: !page.health.checking
                            objectName: "checkDevices"
                            shortcut: "F6"
                            text: page.health.checking ? "Checking…" : "Check"

                            onClicked: page.health.check_devices()
                        },
                        Command {
                            objectName: "testPrint"
                            shortcut: "F7"
                            text: "Test print"

                            onClicked: page.health.print_test()
                        }
                    ]

                    ShortList {
                        emptyText: "Checking…"
                        model: page.health.devices
                        objectName: "devices"
                    }
                }

                Card {
                    heading: "Scanner test"
                    objectName: "scannerTest"

                    Input {
                        id: trial

                        glyph: "barcode"
                        objectName: "testBarcode"
                        placeholder: "Scan or type a barcode"

                        onAccepted: {
                            if (text)
                                page.health.test_scan(text);
                            clear();
                        }
                    }

                    Facts {
                        model: page.health.last_scan
                    }
                }

                Card {
                    Layout.fillHeight: true
                    heading: "What staff did"

                    ScrollingList {
                        implicitHeight: Dense.px(100)
                        model: page.health.acts
                        objectName: "acts"
                    }
                }
            }
        }
    }

    component Side: ColumnLayout {
        Layout.preferredWidth: 1
        spacing: Dense.gap
    }

    component Lever: Tick {
        id: lever

        property string what

        Accessible.description: what
        Layout.fillWidth: true
        bottomPadding: Dense.px(8)
        sliding: true

        Aside {
            anchors.bottom: parent.bottom
            anchors.bottomMargin: -Dense.px(2)
            text: lever.what
            x: Dense.px(50) + Dense.gap
        }
    }
}
