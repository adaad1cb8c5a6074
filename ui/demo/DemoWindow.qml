import QtQuick
import Kiosk
import ".."

Main {
    id: window

    required property Demo demo

    minimumHeight: 480
    minimumWidth: besideWidth + 480
    title: "ncip-kiosk demo"

    DemoPanel {
        anchors.right: parent.right
        demo: window.demo
        height: window.height
        width: window.besideWidth
    }
}
