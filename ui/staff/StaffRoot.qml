pragma ComponentBehavior: Bound

import QtQuick
import Kiosk
import ".."
import "parts"
import "../focus.js" as Focus

// The staff station: the sign-in or the pages, the sheets over them, and the on-screen keyboard.
FocusScope {
    id: root

    required property StaffConsole staff
    readonly property bool signedIn: staff.shift.name !== ""
    readonly property View front: (prompt.item ?? sheet.item ?? page.item) as View
    readonly property bool covered: prompt.item !== null || sheet.item !== null
    readonly property Item focused: Window.activeFocusItem
    readonly property QtObject window: Window.window

    function commandFor(name: string, item: Item): Command {
        if (!item.visible || !item.enabled)
            return null;
        if ((item as Command)?.shortcut === name)
            return item as Command;
        return item.children.reduce((found, child) => found ?? commandFor(name, child), null);
    }

    function focusFront(): void {
        OnScreenKeys.shown = false;
        front?.fronted();
    }

    function revealFocus(): void {
        if (focused)
            Focus.reveal(focused);
    }

    // The station's first language may run from right to left; these pages never do.
    LayoutMirroring.childrenInherit: true
    LayoutMirroring.enabled: false
    focus: true
    objectName: "staffRoot"

    Component.onCompleted: {
        OnScreenKeys.byTouch = staff.keys.by_touch;
        staff.keys.watch(window);
    }
    Component.onDestruction: staff.keys.watch(null)
    onFocusedChanged: {
        staff.keys.mind_secret((focused as TextInput)?.echoMode === TextInput.Password);
        revealFocus();
    }
    onFrontChanged: Qt.callLater(focusFront)
    onWindowChanged: if (window)
        staff.keys.watch(window)

    Connections {
        function onChanged(): void {
            OnScreenKeys.byTouch = root.staff.keys.by_touch;
        }

        target: root.staff.keys
    }

    Connections {
        function onOffered(name: string): void {
            const command = root.commandFor(name, root);
            if (!command && !root.front?.ownKeys.includes(name))
                return;
            root.staff.take_key();
            if (command)
                command.click();
            else
                root.front.keyed(name);
        }

        target: root.staff
    }

    Rectangle {
        anchors.fill: parent
        color: Theme.paper
    }

    Loader {
        id: rail

        active: root.signedIn
        enabled: !root.covered
        height: !active ? 0 : Theme.portrait ? Dense.px(132) : root.height
        width: !active ? 0 : Theme.portrait ? root.width : Dense.px(208)

        sourceComponent: Rail {
            staff: root.staff
        }
    }

    Slot {
        id: page

        anchors.bottom: root.signedIn ? strip.top : keyboard.top
        anchors.bottomMargin: root.signedIn ? Dense.gap : 0
        anchors.left: Theme.portrait ? parent.left : rail.right
        anchors.margins: root.signedIn ? Dense.padding : 0
        anchors.right: parent.right
        anchors.top: call.bottom
        enabled: !root.covered
        file: !root.signedIn ? "pages/SignIn" : ({
                tasks: "pages/Tasks",
                desk: "pages/Desk",
                review: "pages/Review",
                health: "pages/Health",
                reports: "pages/Reports",
                files: "pages/Files",
                stations: "pages/Stations"
            })[root.staff.shift.page]
    }

    Rectangle {
        anchors.fill: parent
        color: Theme.scrim
        visible: root.covered
    }

    Slot {
        id: sheet

        anchors.bottom: strip.top
        anchors.top: call.active ? call.bottom : parent.top
        file: ({
                pay: "sheets/PaySheet",
                date: "sheets/DateSheet",
                chooser: "sheets/FileSheet"
            })[root.staff.shift.sheet] ?? ""
        visible: !prompt.item
        width: parent.width
    }

    Slot {
        id: prompt

        anchors.fill: sheet
        file: root.staff.shift.prompt.is_open ? "sheets/PromptSheet" : ""
    }

    Loader {
        id: call

        active: root.staff.calls.text !== ""
        anchors.left: Theme.portrait ? parent.left : rail.right
        anchors.right: parent.right
        anchors.top: Theme.portrait ? rail.bottom : parent.top
        height: active ? implicitHeight : 0

        sourceComponent: CallBanner {
            calls: root.staff.calls
        }
    }

    // Over the scrim, since it says when a scan was not taken.
    Strip {
        id: strip

        anchors.bottom: keyboard.top
        anchors.bottomMargin: visible ? Dense.gap : 0
        anchors.left: page.left
        anchors.right: page.right
        height: visible ? implicitHeight : 0
        hint: root.front?.hint ?? ""
        staff: root.staff
        visible: root.signedIn && (hasNews || !(root.covered || OnScreenKeys.shown))
    }

    Loader {
        id: keyboard

        active: OnScreenKeys.shown
        anchors.bottom: parent.bottom
        height: active ? implicitHeight : 0
        width: parent.width

        sourceComponent: KeyboardDock {
            input: root.focused as TextInput
        }

        onHeightChanged: Qt.callLater(root.revealFocus)
    }

    component Slot: Loader {
        property string file

        // What is not loaded is not there at all, so nothing typed outlasts its page.
        onFileChanged: file ? setSource(`${file}.qml`, {
            staff: root.staff
        }) : source = ""
    }
}
