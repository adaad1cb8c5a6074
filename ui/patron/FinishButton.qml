import Kiosk
import "../controls"

Button {
    required property Summary summary

    enabled: !summary.finishing
    iconName: summary.finishing ? "waiting" : "check"
    kind: "primary"
    objectName: "finish"
    text: summary.finishing ? qsTr("One moment…") : qsTr("Finish")

    onClicked: summary.finish()
}
