pragma ComponentBehavior: Bound

import QtQuick
import Kiosk
import "controls"
import "focus.js" as Focus

// Shows the screen that the session names, the dialogs over it, and works them by keypad.
Item {
    id: stage

    required property Kiosk kiosk
    readonly property string screenName: kiosk.session.screen
    readonly property var files: ({
            welcome: "Welcome",
            closed: "Unavailable",
            out_of_service: "Unavailable",
            sorry: "Unavailable",
            card: "SignInPage",
            pin: "SignInPage",
            borrow: "Scanning",
            return: "Scanning",
            renew: "Scanning",
            hold: "Scanning",
            account: "AccountPage",
            pay: "ChooseFees",
            amount: "ChooseAmount",
            terminal: "Terminal",
            summary: "SummaryPage",
            mail: "MailAddress"
        })
    readonly property Surface front: (warning.item ?? question.item ?? settings.item ?? page.item) as Surface
    readonly property string spoken: front?.spoken ?? ""
    readonly property Item focused: Window.activeFocusItem
    // Screens are compiled in the background once the first is up, so that none waits for it.
    property list<Component> prepared

    function show(): void {
        page.source = "";
        if (screenName === "staff")
            page.setSource("staff/StaffRoot.qml", {
                staff: kiosk.staff_mode.console
            });
        else if (files[screenName])
            page.setSource(`patron/${files[screenName]}.qml`, {
                kiosk: kiosk
            });
        if (screenName === "staff")
            page.forceActiveFocus();
    }

    function overlay(loader: Loader, file: string): void {
        if (file)
            loader.setSource(`patron/${file}.qml`, {
                kiosk: kiosk
            });
        else
            loader.source = "";
    }

    function describe(item: Item): string {
        const state = !item.Accessible.checkable ? "" : item.Accessible.checked ? qsTr("On") : qsTr("Off");
        return [item.Accessible.name, state, item.Accessible.description].filter(Boolean).join(". ");
    }

    function moveTo(next: Item, last: Item): void {
        if (!next)
            return;
        next.forceActiveFocus(Qt.TabFocusReason);
        Focus.reveal(next);
        kiosk.access.say(describe(next));
        if (Focus.listOf(next)?.count > 3 && !Focus.listOf(last))
            kiosk.access.say(qsTr("Press slash to leave this list."));
    }

    function obey(command: string): void {
        const stop = focused?.activeFocusOnTab && focused.visible ? focused : null;
        if (!front || shield.stops(command, stop))
            return;
        if (command === "back" && Focus.listOf(stop)) {
            moveTo(Focus.beyond(front, Focus.listOf(stop)), stop);
        } else if (command === "back") {
            front.dismissed();
        } else if (command === "repeat") {
            kiosk.access.say(kiosk.session.notice);
            kiosk.access.say(kiosk.session.announced);
            kiosk.access.say(spoken);
            if (stop)
                kiosk.access.say(describe(stop));
        } else if (command !== "choose") {
            if (command !== "next" || kiosk.access.speech || !Focus.revealRest(stop))
                moveTo(Focus.step(front, stop, command === "next" ? 1 : -1), stop);
        } else if (stop) {
            (stop as Pressable)?.click();
        } else {
            front.accepted();
        }
    }

    function startAfresh(): void {
        dropFocus();
        shield.raise();
    }

    function dropFocus(): void {
        if (screenName !== "staff")
            forceActiveFocus();
    }

    LayoutMirroring.childrenInherit: true
    LayoutMirroring.enabled: Theme.rightToLeft
    clip: true
    objectName: "stage"

    Component.onCompleted: {
        Theme.brand = kiosk.brand.accent;
        Theme.brandTint = kiosk.brand.accent_tint;
        Theme.highContrast = Qt.binding(() => kiosk.access.high_contrast);
        Theme.reach = Qt.binding(() => kiosk.access.reach);
        Theme.rightToLeft = Qt.binding(() => kiosk.access.right_to_left);
        Theme.stage = Qt.binding(() => Qt.size(width, height));
        Theme.textScale = Qt.binding(() => kiosk.access.text_percent / 100);
    }
    onFrontChanged: startAfresh()
    onScreenNameChanged: show()
    onSpokenChanged: {
        shield.raise();
        kiosk.access.introduce(spoken);
    }

    Connections {
        function onCommanded(command: string): void {
            stage.obey(command);
        }

        function onEntered(): void {
            stage.dropFocus();
            shield.forget();
        }

        target: stage.kiosk.router
    }

    Connections {
        function onChanged(): void {
            stage.startAfresh();
        }

        target: stage.kiosk.questions
    }

    Timer {
        interval: 200
        running: stage.screenName !== "starting" && stage.prepared.length === 0

        onTriggered: stage.prepared = [...new Set(Object.values(stage.files)), "QuestionDialog", "AccessDialog"].map(file => Qt.createComponent(`patron/${file}.qml`, Component.Asynchronous))
    }

    Loader {
        id: page

        anchors.fill: parent
        visible: !warning.item
    }

    Overlay {
        id: settings

        file: ({
                access: "AccessDialog",
                help: "HelpDialog",
                language: "LanguageDialog"
            })[stage.kiosk.access.dialog] ?? ""
    }

    Overlay {
        id: question

        file: stage.kiosk.questions.asking ? "QuestionDialog" : ""
    }

    // Above the rest, so that nothing can cover it.
    Overlay {
        id: warning

        file: stage.kiosk.idle.seconds_left > 0 ? "IdleDialog" : ""
    }

    TapShield {
        id: shield

        anchors.fill: parent
        surface: stage.front
    }

    component Overlay: Loader {
        id: loader

        property string file

        anchors.fill: parent
        visible: loader === warning || !warning.item

        onFileChanged: stage.overlay(loader, file)
    }
}
