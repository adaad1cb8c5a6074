import QtQuick
import Kiosk
import ".."

Main {
    id: window

    required property Demo demo
    // Only where there are several stations.
    property Guide guide

    minimumHeight: 480
    minimumWidth: besideWidth + 480
    title: guide ? `ncip-kiosk demo: ${demo.name}` : "ncip-kiosk demo"

    DemoPanel {
        anchors.right: parent.right
        demo: window.demo
        guide: window.guide
        height: window.height
        width: window.besideWidth
    }
}
