import Kiosk
import "../parts"

Command {
    required property StaffReplay replay

    enabled: !replay.running
    objectName: "replay"
    shortcut: "F9"
    text: replay.running ? "Replaying…" : "Replay now"

    onClicked: replay.start()
}
