import QtQuick
import ".."
import "../focus.js" as Focus

// Scrolling for those who cannot drag.
Item {
    id: bar

    required property Flickable flickable
    readonly property int room: visible ? width + Theme.gap : 0
    // A view follows the keypad's focus, so only one that holds nothing but text needs these.
    property bool focusable: false

    function turn(pages: int): void {
        const last = flickable.originY + flickable.contentHeight - flickable.height;
        flickable.contentY = Math.max(flickable.originY, Math.min(last, flickable.contentY + pages * flickable.height * 0.8));
    }

    // Not a binding: the bar narrows the view, which changes the height that decides on the bar.
    function decide(): void {
        visible = flickable.contentHeight > flickable.height + 1;
        focusable = visible && Focus.stops(flickable).length === 0;
    }

    visible: false
    width: Theme.target

    Connections {
        function onContentHeightChanged(): void {
            decision.restart();
        }

        function onHeightChanged(): void {
            decision.restart();
        }

        target: bar.flickable
    }

    Timer {
        id: decision

        interval: 0
        running: true

        onTriggered: bar.decide()
    }

    Rectangle {
        anchors.bottom: down.top
        anchors.horizontalCenter: parent.horizontalCenter
        anchors.margins: Theme.gap
        anchors.top: up.bottom
        color: Theme.shade
        radius: width / 2
        width: Theme.px(12)

        Rectangle {
            color: Theme.outline
            height: Math.min(parent.height, Math.max(width * 2, parent.height * bar.flickable.visibleArea.heightRatio))
            radius: parent.radius
            width: parent.width
            y: Math.max(0, Math.min(parent.height - height, parent.height * bar.flickable.visibleArea.yPosition))
        }
    }

    Button {
        id: up

        enabled: !bar.flickable.atYBeginning
        focusPolicy: bar.focusable ? Qt.TabFocus : Qt.NoFocus
        iconName: "up"
        iconOnly: true
        minimumHeight: Theme.target
        objectName: "scrollUp"
        text: qsTr("Scroll up")
        width: bar.width

        onClicked: bar.turn(-1)
    }

    Button {
        id: down

        anchors.bottom: parent.bottom
        enabled: !bar.flickable.atYEnd
        focusPolicy: bar.focusable ? Qt.TabFocus : Qt.NoFocus
        iconName: "down"
        iconOnly: true
        minimumHeight: Theme.target
        objectName: "scrollDown"
        text: qsTr("Scroll down")
        width: bar.width

        onClicked: bar.turn(1)
    }
}
