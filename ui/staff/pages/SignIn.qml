import QtQuick
import QtQuick.Layouts
import Kiosk
import ".."
import "../.."
import "../parts"

// The locked station. It shows how much is waiting, and never whose.
View {
    id: page

    readonly property StaffStatus status: staff.status
    readonly property bool cramped: height < Dense.px(520)

    function submit(): void {
        staff.lock.sign_in(name.text, password.text);
        password.clear();
    }

    onFronted: {
        name.take();
        OnScreenKeys.shown = OnScreenKeys.byTouch;
    }

    Connections {
        function onAbandoned(): void {
            password.clear();
            name.clear();
            name.take();
        }

        target: page.staff.lock
    }

    Rectangle {
        id: panel

        color: Theme.panel
        height: Theme.portrait ? Math.min(page.height * 0.5, Dense.px(620)) : page.height
        width: Theme.portrait ? page.width : page.width * 0.44

        Rectangle {
            anchors.bottom: parent.bottom
            anchors.right: parent.right
            color: Theme.sun
            height: Theme.portrait ? Theme.px(8) : parent.height
            width: Theme.portrait ? parent.width : Theme.px(8)
        }

        ColumnLayout {
            anchors.fill: parent
            anchors.margins: Dense.px(page.cramped ? 22 : 36)
            spacing: Dense.padding

            Masthead {
                caption: page.staff.station_id
                heading: page.staff.library_name
            }

            Title {
                color: Theme.panelInk
                font.pixelSize: Dense.px(page.cramped ? 36 : 48)
                text: "Staff station"
            }

            Item {
                Layout.fillHeight: true
                Layout.fillWidth: true

                Image {
                    anchors.fill: parent
                    fillMode: Image.PreserveAspectFit
                    source: "../../art/desk.svg"
                    sourceSize.height: Dense.px(420)
                    visible: height > Dense.px(120)
                }
            }

            RowLayout {
                Layout.fillHeight: false
                objectName: "backlog"
                opacity: page.status.is_known ? 1 : 0
                spacing: Dense.padding

                PanelFigure {
                    Layout.preferredWidth: 3
                    caption: page.status.oldest ? `waiting, oldest ${page.status.oldest}` : "waiting to be sent"
                    value: page.status.waiting.toLocaleString(Qt.locale("en"), "f", 0)
                }

                PanelFigure {
                    Layout.preferredWidth: 2
                    caption: page.status.tasks === 1 ? "task open" : "tasks open"
                    value: page.status.tasks.toLocaleString(Qt.locale("en"), "f", 0)
                }
            }

            Note {
                glyph: page.status.online ? "check" : "offline"
                text: [page.status.connection, page.status.disk_failing ? "The disk is failing" : "", page.status.out_of_service ? "Out of service" : "", page.status.alerts ? `Alerts: ${page.status.alerts}` : ""].filter(Boolean).join(" · ")
                tone: page.status.online && !page.status.disk_failing && !page.status.out_of_service && !page.status.alerts ? "good" : "warn"
            }
        }
    }

    Item {
        anchors.bottom: parent.bottom
        anchors.left: Theme.portrait ? parent.left : panel.right
        anchors.right: parent.right
        anchors.top: Theme.portrait ? panel.bottom : parent.top

        ColumnLayout {
            anchors.centerIn: parent
            spacing: Dense.px(page.cramped ? 8 : 16)
            width: Math.min(parent.width - 2 * Dense.padding, Dense.px(440))

            Title {
                font.pixelSize: Dense.px(30)
                text: "Sign in"
                visible: !page.cramped
            }

            Note {
                objectName: "noAccounts"
                text: page.status.has_accounts ? "" : "There is no staff account yet. Make one in a terminal on this machine:\nkiosk staff add NAME"
                tone: "warn"
            }

            Input {
                id: name

                label: "Name"
                objectName: "name"

                onAccepted: password.take()
            }

            Input {
                id: password

                label: "Password"
                objectName: "password"
                secret: true

                onAccepted: page.submit()
            }

            Note {
                objectName: "refusal"
                text: page.staff.shift.notice
                tone: page.staff.shift.notice_tone
            }

            RowLayout {
                spacing: Dense.gap

                Command {
                    objectName: "leave"
                    shortcut: "Esc"
                    text: "Back"
                    visible: !page.staff.locked_to_staff

                    onClicked: page.staff.leave()
                }

                Command {
                    Layout.fillWidth: true
                    glyph: "lock"
                    kind: "primary"
                    objectName: "signIn"
                    text: page.staff.lock.busy ? "Checking…" : "Sign in"

                    onClicked: page.submit()
                }
            }
        }
    }

    component PanelFigure: Figure {
        captionInk: Theme.panelInk
        ink: Theme.panelInk
    }
}
