<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="de">
<context>
    <name>AccessDialog</name>
    <message>
        <source>Accessibility</source>
        <translation>Barrierefreiheit</translation>
    </message>
    <message>
        <source>On</source>
        <translation>Ein</translation>
    </message>
    <message>
        <source>Off</source>
        <translation>Aus</translation>
    </message>
    <message>
        <source>Text size %1</source>
        <translation>Textgröße %1</translation>
    </message>
    <message>
        <source>High contrast</source>
        <translation>Hoher Kontrast</translation>
    </message>
    <message>
        <source>Lower the buttons</source>
        <translation>Tasten nach unten</translation>
    </message>
    <message>
        <source>Read aloud</source>
        <translation>Vorlesen</translation>
    </message>
    <message>
        <source>Done</source>
        <translation>Fertig</translation>
    </message>
</context>
<context>
    <name>AccountPage</name>
    <message>
        <source>Please pay at the desk.</source>
        <translation>Bitte zahlen Sie an der Theke.</translation>
    </message>
    <message>
        <source>Press Enter to finish. Press plus for more choices.</source>
        <translation>Zum Beenden Eingabe drücken. Für weitere Möglichkeiten Plus drücken.</translation>
    </message>
    <message>
        <source>You owe %1.</source>
        <translation>Offen sind %1.</translation>
    </message>
    <message>
        <source>You have nothing to pay.</source>
        <translation>Sie müssen nichts zahlen.</translation>
    </message>
    <message>
        <source>Loans</source>
        <translation>Ausleihen</translation>
    </message>
    <message>
        <source>Holds</source>
        <translation>Vormerkungen</translation>
    </message>
    <message>
        <source>Fees</source>
        <translation>Gebühren</translation>
    </message>
    <message>
        <source>You have no loans.</source>
        <translation>Sie haben nichts ausgeliehen.</translation>
    </message>
    <message>
        <source>You have no holds.</source>
        <translation>Sie haben nichts vorgemerkt.</translation>
    </message>
    <message>
        <source>Renew all</source>
        <translation>Alle verlängern</translation>
    </message>
    <message>
        <source>Scan to renew</source>
        <translation>Zum Verlängern scannen</translation>
    </message>
    <message>
        <source>Place a hold</source>
        <translation>Vormerken</translation>
    </message>
    <message>
        <source>Print my account</source>
        <translation>Mein Konto drucken</translation>
    </message>
    <message>
        <source>Print</source>
        <translation>Drucken</translation>
    </message>
    <message>
        <source>Pay</source>
        <translation>Bezahlen</translation>
    </message>
</context>
<context>
    <name>BackButton</name>
    <message>
        <source>Back</source>
        <translation>Zurück</translation>
    </message>
</context>
<context>
    <name>ChooseAmount</name>
    <message>
        <source>How much?</source>
        <translation>Wie viel?</translation>
    </message>
    <message>
        <source>Type it on the keypad, then press Enter.</source>
        <translation>Bitte auf dem Tastenfeld eingeben und Eingabe drücken.</translation>
    </message>
    <message>
        <source>You owe %1.</source>
        <translation>Offen sind %1.</translation>
    </message>
    <message>
        <source>The library chooses which fees it pays.</source>
        <translation>Die Bibliothek wählt, welche Gebühren beglichen werden.</translation>
    </message>
    <message>
        <source>Pay</source>
        <translation>Bezahlen</translation>
    </message>
</context>
<context>
    <name>ChooseFees</name>
    <message>
        <source>What will you pay?</source>
        <translation>Was möchten Sie zahlen?</translation>
    </message>
    <message>
        <source>Press Enter to pay. Press plus for more choices.</source>
        <translation>Zum Bezahlen Eingabe drücken. Für weitere Möglichkeiten Plus drücken.</translation>
    </message>
    <message>
        <source>You owe %1.</source>
        <translation>Offen sind %1.</translation>
    </message>
    <message>
        <source>Pay it all, or choose another amount.</source>
        <translation>Zahlen Sie alles oder wählen Sie einen anderen Betrag.</translation>
    </message>
    <message>
        <source>Other amount</source>
        <translation>Anderer Betrag</translation>
    </message>
    <message>
        <source>Pay %1</source>
        <translation>%1 zahlen</translation>
    </message>
</context>
<context>
    <name>FinishButton</name>
    <message>
        <source>One moment…</source>
        <translation>Einen Moment …</translation>
    </message>
    <message>
        <source>Finish</source>
        <translation>Beenden</translation>
    </message>
</context>
<context>
    <name>HelpDialog</name>
    <message>
        <source>Staff have been called</source>
        <translation>Das Personal wurde gerufen</translation>
    </message>
    <message>
        <source>Please go to the desk</source>
        <translation>Bitte gehen Sie zur Theke</translation>
    </message>
    <message>
        <source>Please stay here. This screen will say when they answer.</source>
        <translation>Bitte bleiben Sie hier. Die Antwort erscheint auf diesem Bildschirm.</translation>
    </message>
    <message>
        <source>Staff cannot be called from here just now.</source>
        <translation>Das Personal kann von hier aus gerade nicht gerufen werden.</translation>
    </message>
    <message>
        <source>Cancel the call</source>
        <translation>Ruf abbrechen</translation>
    </message>
    <message>
        <source>OK</source>
        <translation>OK</translation>
    </message>
</context>
<context>
    <name>IdleDialog</name>
    <message>
        <source>Are you still there?</source>
        <translation>Sind Sie noch da?</translation>
    </message>
    <message>
        <source>Press any key to carry on.</source>
        <translation>Drücken Sie eine Taste, um weiterzumachen.</translation>
    </message>
    <message numerus="yes">
        <source>To protect your privacy, this screen clears in %n second(s).</source>
        <translation>
            <numerusform>Zum Schutz Ihrer Daten wird die Anzeige in %n Sekunde gelöscht.</numerusform>
            <numerusform>Zum Schutz Ihrer Daten wird die Anzeige in %n Sekunden gelöscht.</numerusform>
        </translation>
    </message>
    <message>
        <source>That scan was not taken. Answer first, then scan it again.</source>
        <translation>Dieser Scan wurde nicht übernommen. Bitte erst antworten, dann noch einmal scannen.</translation>
    </message>
    <message>
        <source>Clear it now</source>
        <translation>Jetzt löschen</translation>
    </message>
    <message>
        <source>I am still here</source>
        <translation>Ich bin noch da</translation>
    </message>
</context>
<context>
    <name>Keyboard</name>
    <message>
        <source>qwerty</source>
        <extracomment>Not shown. It names the keyboard of this language: qwerty, spanish, azerty, qwertz or arabic.</extracomment>
        <translation>qwertz</translation>
    </message>
    <message>
        <source>Capital letter</source>
        <translation>Großbuchstabe</translation>
    </message>
    <message>
        <source>Delete</source>
        <translation>Löschen</translation>
    </message>
    <message>
        <source>Letters</source>
        <translation>Buchstaben</translation>
    </message>
    <message>
        <source>Symbols</source>
        <translation>Sonderzeichen</translation>
    </message>
    <message>
        <source>Basic letters</source>
        <translation>Grundbuchstaben</translation>
    </message>
    <message>
        <source>More letters</source>
        <translation>Weitere Buchstaben</translation>
    </message>
    <message>
        <source>Space</source>
        <translation>Leertaste</translation>
    </message>
</context>
<context>
    <name>Keypad</name>
    <message>
        <source>Letters</source>
        <translation>Buchstaben</translation>
    </message>
    <message>
        <source>Delete</source>
        <translation>Löschen</translation>
    </message>
</context>
<context>
    <name>LanguageDialog</name>
    <message>
        <source>Language</source>
        <translation>Sprache</translation>
    </message>
</context>
<context>
    <name>MailAddress</name>
    <message>
        <source>Your email address</source>
        <translation>Ihre E-Mail-Adresse</translation>
    </message>
    <message>
        <source>Press plus for more choices.</source>
        <translation>Für weitere Möglichkeiten Plus drücken.</translation>
    </message>
    <message>
        <source>We use it for this receipt only.</source>
        <translation>Wir nutzen sie nur für diesen Beleg.</translation>
    </message>
    <message>
        <source>name@example.org</source>
        <translation>name@example.org</translation>
    </message>
    <message>
        <source>Send</source>
        <translation>Senden</translation>
    </message>
</context>
<context>
    <name>Main</name>
    <message>
        <source>Self-service</source>
        <translation>Selbstverbuchung</translation>
    </message>
</context>
<context>
    <name>Page</name>
    <message>
        <source>We are offline. You can carry on.</source>
        <translation>Wir sind offline. Sie können weitermachen.</translation>
    </message>
    <message>
        <source>We are offline. You can still return items.</source>
        <translation>Wir sind offline. Rückgaben sind möglich.</translation>
    </message>
    <message>
        <source>We are offline.</source>
        <translation>Wir sind offline.</translation>
    </message>
</context>
<context>
    <name>Panel</name>
    <message>
        <source>Self-service</source>
        <translation>Selbstverbuchung</translation>
    </message>
</context>
<context>
    <name>QuestionDialog</name>
    <message>
        <source>Press plus to choose an answer.</source>
        <translation>Drücken Sie Plus, um eine Antwort zu wählen.</translation>
    </message>
</context>
<context>
    <name>Scanning</name>
    <message>
        <source>Scan to borrow</source>
        <translation>Zum Ausleihen scannen</translation>
    </message>
    <message>
        <source>Scan to return</source>
        <translation>Zur Rückgabe scannen</translation>
    </message>
    <message>
        <source>Scan to renew</source>
        <translation>Zum Verlängern scannen</translation>
    </message>
    <message>
        <source>Scan to place a hold</source>
        <translation>Zum Vormerken scannen</translation>
    </message>
    <message>
        <source>Press Enter to finish. Press plus for more choices.</source>
        <translation>Zum Beenden Eingabe drücken. Für weitere Möglichkeiten Plus drücken.</translation>
    </message>
    <message>
        <source>Hold each barcode under the light.</source>
        <translation>Halten Sie jeden Strichcode unter das Licht.</translation>
    </message>
    <message>
        <source>Hello, %1</source>
        <translation>Hallo, %1</translation>
    </message>
    <message>
        <source>Your items</source>
        <translation>Ihre Medien</translation>
    </message>
    <message>
        <source>Each item will appear here as you scan it.</source>
        <translation>Jedes gescannte Medium erscheint hier.</translation>
    </message>
</context>
<context>
    <name>ScrollButtons</name>
    <message>
        <source>Scroll up</source>
        <translation>Nach oben</translation>
    </message>
    <message>
        <source>Scroll down</source>
        <translation>Nach unten</translation>
    </message>
</context>
<context>
    <name>SignInPage</name>
    <message>
        <source>Enter your PIN</source>
        <translation>PIN eingeben</translation>
    </message>
    <message>
        <source>Scan your card</source>
        <translation>Ausweis scannen</translation>
    </message>
    <message>
        <source>Type it on the keypad, then press Enter.</source>
        <translation>Bitte auf dem Tastenfeld eingeben und Eingabe drücken.</translation>
    </message>
    <message>
        <source>Keep it to yourself.</source>
        <translation>Bitte verdeckt eingeben.</translation>
    </message>
    <message>
        <source>Or type the number that is on it.</source>
        <translation>Oder geben Sie seine Nummer ein.</translation>
    </message>
    <message>
        <source>One moment…</source>
        <translation>Einen Moment …</translation>
    </message>
    <message>
        <source>PIN</source>
        <translation>PIN</translation>
    </message>
    <message>
        <source>Card number</source>
        <translation>Ausweisnummer</translation>
    </message>
    <message>
        <source>Continue</source>
        <translation>Weiter</translation>
    </message>
</context>
<context>
    <name>Stage</name>
    <message>
        <source>On</source>
        <translation>Ein</translation>
    </message>
    <message>
        <source>Off</source>
        <translation>Aus</translation>
    </message>
    <message>
        <source>Press slash to leave this list.</source>
        <translation>Zum Verlassen der Liste Schrägstrich drücken.</translation>
    </message>
</context>
<context>
    <name>SummaryPage</name>
    <message>
        <source>Thank you!</source>
        <translation>Vielen Dank!</translation>
    </message>
    <message>
        <source>Before you go</source>
        <translation>Bevor Sie gehen</translation>
    </message>
    <message>
        <source>Remember your card and your things.</source>
        <translation>Denken Sie an Ihren Ausweis und Ihre Sachen.</translation>
    </message>
    <message>
        <source>Not everything went through.</source>
        <translation>Nicht alles hat geklappt.</translation>
    </message>
    <message>
        <source>Your visit</source>
        <translation>Ihr Besuch</translation>
    </message>
    <message>
        <source>One moment…</source>
        <translation>Einen Moment …</translation>
    </message>
    <message>
        <source>Would you like a receipt?</source>
        <translation>Möchten Sie einen Beleg?</translation>
    </message>
    <message>
        <source>Print a receipt</source>
        <translation>Beleg drucken</translation>
    </message>
    <message>
        <source>Print</source>
        <translation>Drucken</translation>
    </message>
    <message>
        <source>Email a receipt</source>
        <translation>Beleg per E-Mail senden</translation>
    </message>
    <message>
        <source>Email</source>
        <translation>E-Mail</translation>
    </message>
    <message>
        <source>No receipt</source>
        <translation>Kein Beleg</translation>
    </message>
    <message>
        <source>Done</source>
        <translation>Fertig</translation>
    </message>
</context>
<context>
    <name>Terminal</name>
    <message>
        <source>Use the card reader</source>
        <translation>Bitte zum Kartenleser</translation>
    </message>
    <message>
        <source>Press slash to cancel.</source>
        <translation>Zum Abbrechen Schrägstrich drücken.</translation>
    </message>
    <message>
        <source>Tap or insert your bank card.</source>
        <translation>Bankkarte auflegen oder einstecken.</translation>
    </message>
    <message>
        <source>One moment…</source>
        <translation>Einen Moment …</translation>
    </message>
    <message>
        <source>Waiting for your card…</source>
        <translation>Warten auf Ihre Karte …</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>Abbrechen</translation>
    </message>
</context>
<context>
    <name>Tools</name>
    <message>
        <source>Call for help</source>
        <translation>Hilfe anfordern</translation>
    </message>
    <message>
        <source>Staff called</source>
        <translation>Hilfe gerufen</translation>
    </message>
    <message>
        <source>Language</source>
        <translation>Sprache</translation>
    </message>
    <message>
        <source>Accessibility</source>
        <translation>Barrierefreiheit</translation>
    </message>
    <message>
        <source>Staff</source>
        <translation>Personal</translation>
    </message>
</context>
<context>
    <name>Unavailable</name>
    <message>
        <source>We are closed</source>
        <translation>Wir haben geschlossen</translation>
    </message>
    <message>
        <source>Sorry, something went wrong</source>
        <translation>Leider ging etwas schief</translation>
    </message>
    <message>
        <source>Out of service</source>
        <translation>Außer Betrieb</translation>
    </message>
    <message>
        <source>See you soon.</source>
        <translation>Bis bald.</translation>
    </message>
    <message>
        <source>You have been signed out.</source>
        <translation>Sie wurden abgemeldet.</translation>
    </message>
    <message>
        <source>We are sorry for the trouble.</source>
        <translation>Wir bitten um Entschuldigung.</translation>
    </message>
    <message>
        <source>Please ask at the desk about the last thing you did.</source>
        <translation>Bitte lassen Sie Ihren letzten Vorgang an der Theke prüfen.</translation>
    </message>
    <message>
        <source>Staff at the desk will be glad to help.</source>
        <translation>An der Theke helfen wir Ihnen gern.</translation>
    </message>
    <message>
        <source>Start again</source>
        <translation>Neu beginnen</translation>
    </message>
</context>
<context>
    <name>Volume</name>
    <message>
        <source>Quieter</source>
        <translation>Leiser</translation>
    </message>
    <message>
        <source>Louder</source>
        <translation>Lauter</translation>
    </message>
</context>
<context>
    <name>Welcome</name>
    <message>
        <source>Welcome</source>
        <translation>Willkommen</translation>
    </message>
    <message>
        <source>Or type its number and press Enter. Press plus for more choices.</source>
        <translation>Oder geben Sie die Nummer ein und drücken Sie Eingabe. Für weitere Möglichkeiten Plus drücken.</translation>
    </message>
    <message>
        <source>Press Enter to return items.</source>
        <translation>Für Rückgaben Eingabe drücken.</translation>
    </message>
    <message>
        <source>Scan your library card to begin.</source>
        <translation>Scannen Sie zuerst Ihren Ausweis.</translation>
    </message>
    <message>
        <source>Staff at the desk will be glad to help.</source>
        <translation>An der Theke helfen wir Ihnen gern.</translation>
    </message>
    <message>
        <source>Only returns are possible just now.</source>
        <translation>Zurzeit sind nur Rückgaben möglich.</translation>
    </message>
    <message>
        <source>Scan an item to return it.</source>
        <translation>Scannen Sie ein Medium, um es zurückzugeben.</translation>
    </message>
</context>
<context>
    <name>Words</name>
    <message numerus="yes">
        <source>%n character(s) typed</source>
        <translation>
            <numerusform>%n Zeichen eingegeben</numerusform>
            <numerusform>%n Zeichen eingegeben</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n hold(s) not placed</source>
        <translation>
            <numerusform>%n Medium nicht vorgemerkt</numerusform>
            <numerusform>%n Medien nicht vorgemerkt</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n hold(s) requested</source>
        <translation>
            <numerusform>%n Vormerkung angefragt</numerusform>
            <numerusform>%n Vormerkungen angefragt</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n item(s)</source>
        <translation>
            <numerusform>%n Medium</numerusform>
            <numerusform>%n Medien</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n item(s) borrowed</source>
        <translation>
            <numerusform>%n Medium ausgeliehen</numerusform>
            <numerusform>%n Medien ausgeliehen</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n item(s) not borrowed</source>
        <translation>
            <numerusform>%n Medium nicht ausgeliehen</numerusform>
            <numerusform>%n Medien nicht ausgeliehen</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n item(s) not renewed</source>
        <translation>
            <numerusform>%n Medium nicht verlängert</numerusform>
            <numerusform>%n Medien nicht verlängert</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n item(s) not returned</source>
        <translation>
            <numerusform>%n Medium nicht zurückgegeben</numerusform>
            <numerusform>%n Medien nicht zurückgegeben</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n item(s) renewed</source>
        <translation>
            <numerusform>%n Medium verlängert</numerusform>
            <numerusform>%n Medien verlängert</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n item(s) returned</source>
        <translation>
            <numerusform>%n Medium zurückgegeben</numerusform>
            <numerusform>%n Medien zurückgegeben</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n renewal(s) requested</source>
        <translation>
            <numerusform>%n Verlängerung angefragt</numerusform>
            <numerusform>%n Verlängerungen angefragt</numerusform>
        </translation>
    </message>
    <message>
        <source>* Recorded here offline. The library will confirm it later.</source>
        <translation>* Hier offline erfasst. Die Bibliothek bestätigt es später.</translation>
    </message>
    <message>
        <source>A condition of use applies: {conditions}</source>
        <translation>Es gilt eine Nutzungsbedingung: {conditions}</translation>
    </message>
    <message>
        <source>A hold cannot be placed on this item here. Please ask at the desk.</source>
        <translation>Dieses Medium lässt sich hier nicht vormerken. Bitte fragen Sie an der Theke.</translation>
    </message>
    <message>
        <source>Account type: {type}</source>
        <translation>Kontoart: {type}</translation>
    </message>
    <message>
        <source>Already collected</source>
        <translation>Bereits abgeholt</translation>
    </message>
    <message>
        <source>Already on your card</source>
        <translation>Bereits von Ihnen ausgeliehen</translation>
    </message>
    <message>
        <source>Another address</source>
        <translation>Andere Adresse</translation>
    </message>
    <message>
        <source>Application name: {name}</source>
        <translation>Anwendungsname: {name}</translation>
    </message>
    <message>
        <source>Authorisation code: {code}</source>
        <translation>Autorisierungscode: {code}</translation>
    </message>
    <message>
        <source>Back</source>
        <translation>Zurück</translation>
    </message>
    <message>
        <source>Borrow</source>
        <translation>Ausleihen</translation>
    </message>
    <message>
        <source>Borrowed</source>
        <translation>Ausgeliehen</translation>
    </message>
    <message>
        <source>Cancel hold</source>
        <translation>Stornieren</translation>
    </message>
    <message>
        <source>Cancel this hold?</source>
        <translation>Vormerkung stornieren?</translation>
    </message>
    <message>
        <source>Cancelled</source>
        <translation>Storniert</translation>
    </message>
    <message>
        <source>Card payment: {amount}</source>
        <translation>Kartenzahlung: {amount}</translation>
    </message>
    <message>
        <source>Change branch</source>
        <translation>Abholort ändern</translation>
    </message>
    <message>
        <source>Choose an amount that is more than zero.</source>
        <translation>Wählen Sie einen Betrag über null.</translation>
    </message>
    <message>
        <source>Collect at {place}</source>
        <translation>Abholort: {place}</translation>
    </message>
    <message>
        <source>Credit on your account</source>
        <translation>Guthaben auf Ihrem Konto</translation>
    </message>
    <message>
        <source>Deleted</source>
        <translation>Gelöscht</translation>
    </message>
    <message numerus="yes">
        <source>Did you just return %n item(s)?</source>
        <translation>
            <numerusform>Haben Sie gerade %n Medium zurückgegeben?</numerusform>
            <numerusform>Haben Sie gerade %n Medien zurückgegeben?</numerusform>
        </translation>
    </message>
    <message>
        <source>Did you scan a library card?</source>
        <translation>Haben Sie einen Bibliotheksausweis gescannt?</translation>
    </message>
    <message>
        <source>Do you agree?</source>
        <translation>Sind Sie einverstanden?</translation>
    </message>
    <message numerus="yes">
        <source>Due in %n day(s), on {day}</source>
        <translation>
            <numerusform>Fällig in %n Tag, am {day}</numerusform>
            <numerusform>Fällig in %n Tagen, am {day}</numerusform>
        </translation>
    </message>
    <message>
        <source>Due today</source>
        <translation>Heute fällig</translation>
    </message>
    <message>
        <source>Due today at {time}</source>
        <translation>Heute um {time} fällig</translation>
    </message>
    <message>
        <source>Due {day}</source>
        <translation>Fällig am {day}</translation>
    </message>
    <message>
        <source>Earliest: {due}</source>
        <translation>Als Erstes: {due}</translation>
    </message>
    <message>
        <source>Enter your PIN first, then scan this item again.</source>
        <translation>Geben Sie erst Ihre PIN ein und scannen Sie das Medium dann erneut.</translation>
    </message>
    <message>
        <source>Expired</source>
        <translation>Abgelaufen</translation>
    </message>
    <message>
        <source>Fee: {amount}</source>
        <translation>Gebühr: {amount}</translation>
    </message>
    <message>
        <source>Fees</source>
        <translation>Gebühren</translation>
    </message>
    <message>
        <source>Finish this step first, then scan this item again.</source>
        <translation>Schließen Sie erst diesen Schritt ab und scannen Sie das Medium dann erneut.</translation>
    </message>
    <message>
        <source>Hold placed</source>
        <translation>Vorgemerkt</translation>
    </message>
    <message>
        <source>Hold requested</source>
        <translation>Vormerkung angefragt</translation>
    </message>
    <message>
        <source>Holds</source>
        <translation>Vormerkungen</translation>
    </message>
    <message>
        <source>I agree</source>
        <translation>Einverstanden</translation>
    </message>
    <message>
        <source>If it is already on your card, touch Renew.</source>
        <translation>Wenn Sie es schon ausgeliehen haben, tippen Sie auf Verlängern.</translation>
    </message>
    <message>
        <source>If so, your summary and receipt will cover that too.</source>
        <translation>Dann steht das auch in Ihrer Übersicht und auf dem Beleg.</translation>
    </message>
    <message>
        <source>In transit</source>
        <translation>Im Transport</translation>
    </message>
    <message>
        <source>It is going to another branch.</source>
        <translation>Es geht an eine andere Zweigstelle.</translation>
    </message>
    <message>
        <source>It is too early to renew this item. Try nearer its due date.</source>
        <translation>Für eine Verlängerung ist es zu früh. Versuchen Sie es kurz vor Fristende.</translation>
    </message>
    <message>
        <source>It may be ready</source>
        <translation>Möglicherweise abholbereit</translation>
    </message>
    <message>
        <source>It stays on your account until the library has checked.</source>
        <translation>Es bleibt auf Ihrem Konto, bis die Bibliothek das geprüft hat.</translation>
    </message>
    <message>
        <source>It was kept for you until {day}</source>
        <translation>Lag bis {day} für Sie bereit</translation>
    </message>
    <message>
        <source>Item {barcode}</source>
        <translation>Medium {barcode}</translation>
    </message>
    <message>
        <source>Its fee or condition was not agreed to.</source>
        <translation>Der Gebühr oder Bedingung wurde nicht zugestimmt.</translation>
    </message>
    <message numerus="yes">
        <source>Last try. A wrong PIN will lock this card here for %n minute(s).</source>
        <translation>
            <numerusform>Letzter Versuch. Eine falsche PIN sperrt den Ausweis hier für %n Minute.</numerusform>
            <numerusform>Letzter Versuch. Eine falsche PIN sperrt den Ausweis hier für %n Minuten.</numerusform>
        </translation>
    </message>
    <message>
        <source>Leave it as it is</source>
        <translation>So lassen</translation>
    </message>
    <message>
        <source>Library fee</source>
        <translation>Bibliotheksgebühr</translation>
    </message>
    <message>
        <source>Library receipt</source>
        <translation>Bibliotheksbeleg</translation>
    </message>
    <message>
        <source>Loans</source>
        <translation>Ausleihen</translation>
    </message>
    <message>
        <source>Marked as lost</source>
        <translation>Als verloren vermerkt</translation>
    </message>
    <message>
        <source>Marked as missing</source>
        <translation>Als vermisst vermerkt</translation>
    </message>
    <message>
        <source>My account</source>
        <translation>Mein Konto</translation>
    </message>
    <message>
        <source>Needs your agreement to conditions</source>
        <translation>Sie müssen noch Bedingungen zustimmen</translation>
    </message>
    <message>
        <source>No</source>
        <translation>Nein</translation>
    </message>
    <message>
        <source>No PIN is needed. If that was an item, enter it again.</source>
        <translation>Es ist keine PIN nötig. Wenn das ein Medium war, geben Sie es bitte noch einmal ein.</translation>
    </message>
    <message>
        <source>No card is needed at this station.</source>
        <translation>An dieser Station brauchen Sie keinen Ausweis.</translation>
    </message>
    <message>
        <source>No card needed</source>
        <translation>Ohne Ausweis</translation>
    </message>
    <message>
        <source>No due date</source>
        <translation>Ohne Leihfrist</translation>
    </message>
    <message>
        <source>No hold placed</source>
        <translation>Nicht vorgemerkt</translation>
    </message>
    <message>
        <source>No, it is an item</source>
        <translation>Nein, es ist ein Medium</translation>
    </message>
    <message>
        <source>No, thanks</source>
        <translation>Nein, danke</translation>
    </message>
    <message>
        <source>Nobody has answered. Please go to the desk.</source>
        <translation>Niemand hat geantwortet. Bitte gehen Sie zur Theke.</translation>
    </message>
    <message>
        <source>Not borrowed</source>
        <translation>Nicht ausgeliehen</translation>
    </message>
    <message>
        <source>Not done</source>
        <translation>Nicht erledigt</translation>
    </message>
    <message>
        <source>Not now</source>
        <translation>Nicht jetzt</translation>
    </message>
    <message>
        <source>Not paid</source>
        <translation>Nicht bezahlt</translation>
    </message>
    <message>
        <source>Not ready yet</source>
        <translation>Noch nicht bereit</translation>
    </message>
    <message>
        <source>Not renewed</source>
        <translation>Nicht verlängert</translation>
    </message>
    <message>
        <source>Not returned</source>
        <translation>Nicht zurückgegeben</translation>
    </message>
    <message>
        <source>Not selected</source>
        <translation>Nicht ausgewählt</translation>
    </message>
    <message>
        <source>Nothing was charged.</source>
        <translation>Es wurde nichts abgebucht.</translation>
    </message>
    <message>
        <source>Number {place} in the queue</source>
        <translation>Platz {place} in der Warteliste</translation>
    </message>
    <message>
        <source>On hold</source>
        <translation>Vorgemerkt</translation>
    </message>
    <message>
        <source>One moment…</source>
        <translation>Einen Moment …</translation>
    </message>
    <message>
        <source>Ordered from another library</source>
        <translation>Per Fernleihe bestellt</translation>
    </message>
    <message>
        <source>Overdue</source>
        <translation>Überfällig</translation>
    </message>
    <message>
        <source>Overdue since {day}</source>
        <translation>Überfällig seit {day}</translation>
    </message>
    <message>
        <source>Paid</source>
        <translation>Bezahlt</translation>
    </message>
    <message>
        <source>Pay fees</source>
        <translation>Gebühren zahlen</translation>
    </message>
    <message>
        <source>Pay {amount}?</source>
        <translation>{amount} zahlen?</translation>
    </message>
    <message>
        <source>Place a hold</source>
        <translation>Vormerken</translation>
    </message>
    <message>
        <source>Please answer before you scan anything else.</source>
        <translation>Bitte antworten Sie, bevor Sie weiterscannen.</translation>
    </message>
    <message>
        <source>Please ask at the desk.</source>
        <translation>Bitte fragen Sie an der Theke.</translation>
    </message>
    <message>
        <source>Please leave it here.</source>
        <translation>Bitte lassen Sie es hier.</translation>
    </message>
    <message>
        <source>Please return it as soon as you can.</source>
        <translation>Bitte geben Sie es so bald wie möglich zurück.</translation>
    </message>
    <message>
        <source>Please take it to the desk</source>
        <translation>Bitte bringen Sie es zur Theke</translation>
    </message>
    <message>
        <source>Please take your items to the desk to be checked.</source>
        <translation>Bitte lassen Sie Ihre Medien an der Theke prüfen.</translation>
    </message>
    <message>
        <source>Please take your printout.</source>
        <translation>Bitte nehmen Sie Ihren Ausdruck.</translation>
    </message>
    <message>
        <source>Please take your receipt.</source>
        <translation>Bitte nehmen Sie Ihren Beleg.</translation>
    </message>
    <message>
        <source>Put it here: {bin}</source>
        <translation>Bitte hier ablegen: {bin}</translation>
    </message>
    <message>
        <source>Put it in the holds bin</source>
        <translation>Bitte in die Box für Vormerkungen legen</translation>
    </message>
    <message>
        <source>Put it in the returns bin</source>
        <translation>Bitte in die Rückgabebox legen</translation>
    </message>
    <message>
        <source>Put it in the shelving bin</source>
        <translation>Bitte in die Box zum Einstellen legen</translation>
    </message>
    <message>
        <source>Put it in the transit bin</source>
        <translation>Bitte in die Transportbox legen</translation>
    </message>
    <message>
        <source>Put the printed slip inside it.</source>
        <translation>Legen Sie den gedruckten Zettel hinein.</translation>
    </message>
    <message>
        <source>Ready to collect</source>
        <translation>Abholbereit</translation>
    </message>
    <message>
        <source>Ready to collect until {day}</source>
        <translation>Abholbereit bis {day}</translation>
    </message>
    <message>
        <source>Recalled</source>
        <translation>Zurückgefordert</translation>
    </message>
    <message>
        <source>Reference: {reference}</source>
        <translation>Referenz: {reference}</translation>
    </message>
    <message>
        <source>Renew</source>
        <translation>Verlängern</translation>
    </message>
    <message>
        <source>Renew it instead?</source>
        <translation>Stattdessen verlängern?</translation>
    </message>
    <message>
        <source>Renew it, or borrow it?</source>
        <translation>Verlängern oder ausleihen?</translation>
    </message>
    <message>
        <source>Renew it?</source>
        <translation>Verlängern?</translation>
    </message>
    <message>
        <source>Renewal requested</source>
        <translation>Verlängerung angefragt</translation>
    </message>
    <message>
        <source>Renewed</source>
        <translation>Verlängert</translation>
    </message>
    <message>
        <source>Reported as returned</source>
        <translation>Als zurückgegeben gemeldet</translation>
    </message>
    <message>
        <source>Return</source>
        <translation>Zurückgeben</translation>
    </message>
    <message>
        <source>Returned</source>
        <translation>Zurückgegeben</translation>
    </message>
    <message>
        <source>Scan an item to request it</source>
        <translation>Medium scannen und vormerken</translation>
    </message>
    <message>
        <source>Scan items to keep longer</source>
        <translation>Scannen und länger behalten</translation>
    </message>
    <message>
        <source>Scan your card first.</source>
        <translation>Scannen Sie zuerst Ihren Ausweis.</translation>
    </message>
    <message>
        <source>Selected</source>
        <translation>Ausgewählt</translation>
    </message>
    <message>
        <source>Someone is waiting for it.</source>
        <translation>Jemand wartet darauf.</translation>
    </message>
    <message>
        <source>Someone is waiting for this item. Please return it by its due date.</source>
        <translation>Jemand wartet auf dieses Medium. Bitte geben Sie es fristgerecht zurück.</translation>
    </message>
    <message>
        <source>Someone is waiting for this item. Please take it to the desk.</source>
        <translation>Jemand wartet auf dieses Medium. Bitte bringen Sie es zur Theke.</translation>
    </message>
    <message>
        <source>Speech is on. Plus and minus move, Enter chooses, slash goes back, and star repeats.</source>
        <translation>Die Sprachausgabe ist an. Plus und Minus bewegen, Eingabe wählt, Schrägstrich geht zurück, Stern wiederholt.</translation>
    </message>
    <message>
        <source>Staff are on their way.</source>
        <translation>Das Personal ist unterwegs.</translation>
    </message>
    <message>
        <source>Staff cannot be called just now. Please go to the desk.</source>
        <translation>Das Personal ist gerade nicht erreichbar. Bitte gehen Sie zur Theke.</translation>
    </message>
    <message>
        <source>Staff need to check this payment. Do not pay again; ask at the desk.</source>
        <translation>Das Personal muss diese Zahlung prüfen. Zahlen Sie nicht erneut, sondern fragen Sie an der Theke.</translation>
    </message>
    <message>
        <source>Status: {status}</source>
        <translation>Status: {status}</translation>
    </message>
    <message>
        <source>Suspended</source>
        <translation>Pausiert</translation>
    </message>
    <message>
        <source>Take books and more home</source>
        <translation>Bücher und mehr mitnehmen</translation>
    </message>
    <message>
        <source>Thank you!</source>
        <translation>Vielen Dank!</translation>
    </message>
    <message>
        <source>That barcode could not be read. Please scan it again.</source>
        <translation>Der Strichcode war nicht lesbar. Bitte erneut scannen.</translation>
    </message>
    <message>
        <source>That card or PIN is not right. Try again, or ask at the desk.</source>
        <translation>Ausweis oder PIN stimmt nicht. Versuchen Sie es erneut oder fragen Sie an der Theke.</translation>
    </message>
    <message>
        <source>That did not work. Please ask at the desk.</source>
        <translation>Das hat nicht geklappt. Bitte fragen Sie an der Theke.</translation>
    </message>
    <message>
        <source>That does not look like an item. Scan it again, or take it to the desk.</source>
        <translation>Das sieht nicht nach einem Medium aus. Bitte noch einmal scannen oder zur Theke bringen.</translation>
    </message>
    <message>
        <source>That fee is not among the unpaid ones. Please check the account.</source>
        <translation>Diese Gebühr ist nicht offen. Bitte prüfen Sie das Konto.</translation>
    </message>
    <message>
        <source>That is all we can lend while offline. Please take this to the desk.</source>
        <translation>Mehr können wir offline nicht ausleihen. Bitte bringen Sie es zur Theke.</translation>
    </message>
    <message>
        <source>That is more than is owed. Please choose a smaller amount.</source>
        <translation>Das ist mehr als offen ist. Bitte wählen Sie einen kleineren Betrag.</translation>
    </message>
    <message>
        <source>That is not an email address. Please check it.</source>
        <translation>Das ist keine E-Mail-Adresse. Bitte prüfen Sie sie.</translation>
    </message>
    <message>
        <source>That is the publisher&apos;s barcode. Scan the one on the library&apos;s label.</source>
        <translation>Das ist der Strichcode des Verlags. Scannen Sie das Etikett der Bibliothek.</translation>
    </message>
    <message>
        <source>That scan was not taken. Scan it again.</source>
        <translation>Dieser Scan wurde nicht übernommen. Bitte noch einmal scannen.</translation>
    </message>
    <message>
        <source>The card reader is not working. Please pay at the desk.</source>
        <translation>Der Kartenleser funktioniert nicht. Bitte zahlen Sie an der Theke.</translation>
    </message>
    <message>
        <source>The card was declined.</source>
        <translation>Die Karte wurde abgelehnt.</translation>
    </message>
    <message>
        <source>The card&apos;s details are missing. Ask for them at the desk.</source>
        <translation>Die Kartendaten fehlen. Sie erhalten sie an der Theke.</translation>
    </message>
    <message>
        <source>The library cannot be told which fees to pay. Please pay an amount.</source>
        <translation>Einzelne Gebühren lassen sich nicht auswählen. Bitte zahlen Sie einen Betrag.</translation>
    </message>
    <message>
        <source>The receipt for your payment will be sent by email.</source>
        <translation>Der Beleg für Ihre Zahlung wird per E-Mail gesendet.</translation>
    </message>
    <message>
        <source>This item cannot be renewed here. Please ask at the desk.</source>
        <translation>Dieses Medium lässt sich hier nicht verlängern. Bitte fragen Sie an der Theke.</translation>
    </message>
    <message>
        <source>This item cannot be returned here. Please take it to the desk.</source>
        <translation>Dieses Medium lässt sich hier nicht zurückgeben. Bitte bringen Sie es zur Theke.</translation>
    </message>
    <message>
        <source>Volume {step} of {steps}</source>
        <translation>Lautstärke {step} von {steps}</translation>
    </message>
    <message>
        <source>Your call was cancelled.</source>
        <translation>Ihr Ruf wurde abgebrochen.</translation>
    </message>
    <message>
        <source>checking</source>
        <translation>Girokonto</translation>
    </message>
    <message>
        <source>credit</source>
        <translation>Kredit</translation>
    </message>
    <message>
        <source>prepaid</source>
        <translation>Guthabenkarte</translation>
    </message>
    <message>
        <source>unknown</source>
        <translation>unbekannt</translation>
    </message>
    <message>
        <source>{day} at {time}</source>
        <translation>{day} um {time}</translation>
    </message>
    <message>
        <source>The library already has this payment. Do not pay it again.</source>
        <translation>Die Bibliothek hat diese Zahlung bereits. Zahlen Sie nicht erneut.</translation>
    </message>
    <message>
        <source>The library cannot find this hold. Please ask at the desk.</source>
        <translation>Die Bibliothek findet diese Vormerkung nicht. Bitte fragen Sie an der Theke.</translation>
    </message>
    <message>
        <source>The library cannot supply it</source>
        <translation>Die Bibliothek kann es nicht bereitstellen</translation>
    </message>
    <message>
        <source>The library did not accept this payment. Please pay at the desk.</source>
        <translation>Die Bibliothek hat diese Zahlung nicht angenommen. Bitte zahlen Sie an der Theke.</translation>
    </message>
    <message>
        <source>The library does not know this card. Please ask at the desk.</source>
        <translation>Die Bibliothek kennt diesen Ausweis nicht. Bitte fragen Sie an der Theke.</translation>
    </message>
    <message>
        <source>The library does not know this item. Please ask at the desk.</source>
        <translation>Die Bibliothek kennt dieses Medium nicht. Bitte fragen Sie an der Theke.</translation>
    </message>
    <message>
        <source>The library does not know this item. Please take it to the desk.</source>
        <translation>Die Bibliothek kennt dieses Medium nicht. Bitte bringen Sie es zur Theke.</translation>
    </message>
    <message>
        <source>The library has not confirmed this return. Staff have been told.</source>
        <translation>Die Bibliothek hat diese Rückgabe nicht bestätigt. Das Personal ist informiert.</translation>
    </message>
    <message>
        <source>The library has not confirmed this. Please ask at the desk.</source>
        <translation>Die Bibliothek hat das nicht bestätigt. Bitte fragen Sie an der Theke.</translation>
    </message>
    <message>
        <source>The library has still to confirm it. Check your account later.</source>
        <translation>Die Bibliothek muss das noch bestätigen. Sehen Sie später in Ihr Konto.</translation>
    </message>
    <message>
        <source>The library needs it back.</source>
        <translation>Die Bibliothek braucht es zurück.</translation>
    </message>
    <message>
        <source>The library system is busy. Please try again in a moment.</source>
        <translation>Das System ist ausgelastet. Bitte versuchen Sie es gleich noch einmal.</translation>
    </message>
    <message>
        <source>The old due date still applies.</source>
        <translation>Die bisherige Frist gilt weiter.</translation>
    </message>
    <message>
        <source>The payment was cancelled.</source>
        <translation>Die Zahlung wurde abgebrochen.</translation>
    </message>
    <message>
        <source>The receipt could not be printed. All is recorded.</source>
        <translation>Der Beleg konnte nicht gedruckt werden. Alles ist erfasst.</translation>
    </message>
    <message>
        <source>The receipt could not be sent. All is recorded.</source>
        <translation>Der Beleg konnte nicht gesendet werden. Alles ist erfasst.</translation>
    </message>
    <message>
        <source>The security tag could not be released. Please take this to the desk.</source>
        <translation>Die Sicherung ließ sich nicht lösen. Bitte bringen Sie es zur Theke.</translation>
    </message>
    <message>
        <source>The station&apos;s data cannot be opened. See its log.</source>
        <translation>Die Daten der Station lassen sich nicht öffnen. Siehe Protokoll.</translation>
    </message>
    <message>
        <source>This card has fees to pay first. Please ask at the desk.</source>
        <translation>Für diesen Ausweis sind zuerst Gebühren zu zahlen. Bitte fragen Sie an der Theke.</translation>
    </message>
    <message>
        <source>There is a block on this card. Please ask at the desk.</source>
        <translation>Dieser Ausweis ist gesperrt. Bitte fragen Sie an der Theke.</translation>
    </message>
    <message>
        <source>This balance may be out of date.</source>
        <translation>Dieser Kontostand ist vielleicht nicht aktuell.</translation>
    </message>
    <message>
        <source>This cannot be done here. Please ask at the desk.</source>
        <translation>Das ist hier nicht möglich. Bitte fragen Sie an der Theke.</translation>
    </message>
    <message>
        <source>This cannot be done while the station is offline. Please ask at the desk.</source>
        <translation>Das ist offline nicht möglich. Bitte fragen Sie an der Theke.</translation>
    </message>
    <message>
        <source>This cannot be shown here.</source>
        <translation>Das kann hier nicht angezeigt werden.</translation>
    </message>
    <message>
        <source>This card cannot be used for this item. Please ask at the desk.</source>
        <translation>Dieser Ausweis gilt nicht für dieses Medium. Bitte fragen Sie an der Theke.</translation>
    </message>
    <message>
        <source>This card has expired. Please renew it at the desk.</source>
        <translation>Dieser Ausweis ist abgelaufen. Bitte verlängern Sie ihn an der Theke.</translation>
    </message>
    <message>
        <source>This costs {amount}, which will be added to your account.</source>
        <translation>Das kostet {amount}. Der Betrag wird Ihrem Konto belastet.</translation>
    </message>
    <message>
        <source>This hold can no longer be changed here. Please ask at the desk.</source>
        <translation>Diese Vormerkung lässt sich hier nicht mehr ändern. Bitte fragen Sie an der Theke.</translation>
    </message>
    <message>
        <source>This hold cannot be cancelled here. Please ask at the desk.</source>
        <translation>Diese Vormerkung lässt sich hier nicht stornieren. Bitte fragen Sie an der Theke.</translation>
    </message>
    <message>
        <source>This hold cannot be changed here. Please ask at the desk.</source>
        <translation>Diese Vormerkung lässt sich hier nicht ändern. Bitte fragen Sie an der Theke.</translation>
    </message>
    <message>
        <source>This item cannot be lent now. Please take it to the desk.</source>
        <translation>Dieses Medium ist zurzeit nicht ausleihbar. Bitte bringen Sie es zur Theke.</translation>
    </message>
    <message>
        <source>This item has a fee or a condition. Agree to it to go on.</source>
        <translation>Für dieses Medium gilt eine Gebühr oder Bedingung. Stimmen Sie zu, um fortzufahren.</translation>
    </message>
    <message>
        <source>This item has no renewals left. Please return it by its due date.</source>
        <translation>Keine weitere Verlängerung möglich. Bitte geben Sie es fristgerecht zurück.</translation>
    </message>
    <message>
        <source>This item is for use in the library only.</source>
        <translation>Dieses Medium ist nur in der Bibliothek nutzbar.</translation>
    </message>
    <message>
        <source>This item is for use in the library. Please leave it here.</source>
        <translation>Dieses Medium ist nur vor Ort nutzbar. Bitte lassen Sie es hier.</translation>
    </message>
    <message>
        <source>This item is not borrowed. Please take it to the desk.</source>
        <translation>Dieses Medium ist nicht ausgeliehen. Bitte bringen Sie es zur Theke.</translation>
    </message>
    <message>
        <source>This item is not borrowed. Scan your card first.</source>
        <translation>Dieses Medium ist nicht ausgeliehen. Scannen Sie zuerst Ihren Ausweis.</translation>
    </message>
    <message>
        <source>This item is not on loan, so it cannot be renewed. Please ask at the desk.</source>
        <translation>Dieses Medium ist nicht ausgeliehen und lässt sich daher nicht verlängern. Bitte fragen Sie an der Theke.</translation>
    </message>
    <message>
        <source>This item is still on loan. Please take it to the desk.</source>
        <translation>Dieses Medium ist noch ausgeliehen. Bitte bringen Sie es zur Theke.</translation>
    </message>
    <message>
        <source>This item was not on loan. You can leave it here.</source>
        <translation>Dieses Medium war nicht ausgeliehen. Sie können es hier lassen.</translation>
    </message>
    <message>
        <source>This station is out of service. Please go to the desk.</source>
        <translation>Diese Station ist außer Betrieb. Bitte gehen Sie zur Theke.</translation>
    </message>
    <message>
        <source>This visit has ended. Start again to scan more.</source>
        <translation>Dieser Besuch ist beendet. Beginnen Sie neu, um mehr zu scannen.</translation>
    </message>
    <message>
        <source>To borrow, scan your card first. To return, touch Return.</source>
        <translation>Zum Ausleihen erst den Ausweis scannen. Zur Rückgabe auf Zurückgeben tippen.</translation>
    </message>
    <message>
        <source>To return this item, touch Return.</source>
        <translation>Zur Rückgabe auf Zurückgeben tippen.</translation>
    </message>
    <message>
        <source>To: {place}</source>
        <translation>Nach: {place}</translation>
    </message>
    <message numerus="yes">
        <source>Too many wrong tries. Try again in %n minute(s), or ask at the desk.</source>
        <translation>
            <numerusform>Zu viele Fehlversuche. Warten Sie %n Minute oder fragen Sie an der Theke.</numerusform>
            <numerusform>Zu viele Fehlversuche. Warten Sie %n Minuten oder fragen Sie an der Theke.</numerusform>
        </translation>
    </message>
    <message>
        <source>Too many wrong tries. Wait a while, or ask at the desk.</source>
        <translation>Zu viele Fehlversuche. Warten Sie etwas oder fragen Sie an der Theke.</translation>
    </message>
    <message>
        <source>Unknown barcode</source>
        <translation>Unbekannter Barcode</translation>
    </message>
    <message>
        <source>Unreadable barcode</source>
        <translation>Unlesbarer Barcode</translation>
    </message>
    <message>
        <source>Untitled item</source>
        <translation>Medium ohne Titel</translation>
    </message>
    <message>
        <source>Waiting for your answer</source>
        <translation>Warten auf Ihre Antwort</translation>
    </message>
    <message>
        <source>Was not on loan</source>
        <translation>War nicht ausgeliehen</translation>
    </message>
    <message>
        <source>We could not sign you in while offline. Check your card and PIN, or ask at the desk.</source>
        <translation>Die Anmeldung war offline nicht möglich. Prüfen Sie Ausweis und PIN oder fragen Sie an der Theke.</translation>
    </message>
    <message>
        <source>We open again on {day} at {time}.</source>
        <translation>Wir öffnen wieder am {day} um {time}.</translation>
    </message>
    <message>
        <source>Where shall we send it?</source>
        <translation>Wohin sollen wir ihn senden?</translation>
    </message>
    <message>
        <source>Where will you collect it?</source>
        <translation>Wo holen Sie es ab?</translation>
    </message>
    <message>
        <source>Yes, I did</source>
        <translation>Ja, das war ich</translation>
    </message>
    <message>
        <source>Yes, it is a card</source>
        <translation>Ja, es ist ein Ausweis</translation>
    </message>
    <message>
        <source>Yes, pay</source>
        <translation>Ja, zahlen</translation>
    </message>
    <message>
        <source>You already have a hold on this item. Find it in your account.</source>
        <translation>Sie haben dieses Medium schon vorgemerkt. Sie finden es in Ihrem Konto.</translation>
    </message>
    <message>
        <source>You already have this item.</source>
        <translation>Sie haben dieses Medium bereits.</translation>
    </message>
    <message>
        <source>You already have this item. You can renew it instead.</source>
        <translation>Sie haben dieses Medium bereits. Sie können es verlängern.</translation>
    </message>
    <message numerus="yes">
        <source>You have %n hold(s) ready to collect.</source>
        <translation>
            <numerusform>%n Vormerkung ist abholbereit.</numerusform>
            <numerusform>%n Vormerkungen sind abholbereit.</numerusform>
        </translation>
    </message>
    <message>
        <source>You have a credit of {amount}.</source>
        <translation>Sie haben ein Guthaben von {amount}.</translation>
    </message>
    <message>
        <source>You have already scanned this item.</source>
        <translation>Sie haben dieses Medium schon gescannt.</translation>
    </message>
    <message>
        <source>You have as many loans as you may. Return something first.</source>
        <translation>Sie haben die Höchstzahl an Ausleihen erreicht. Geben Sie erst etwas zurück.</translation>
    </message>
    <message>
        <source>You have been signed out.</source>
        <translation>Sie wurden abgemeldet.</translation>
    </message>
    <message>
        <source>You have no fees.</source>
        <translation>Sie haben keine Gebühren.</translation>
    </message>
    <message>
        <source>You have no holds.</source>
        <translation>Sie haben nichts vorgemerkt.</translation>
    </message>
    <message>
        <source>You have no loans.</source>
        <translation>Sie haben nichts ausgeliehen.</translation>
    </message>
    <message>
        <source>You have nothing to pay.</source>
        <translation>Sie müssen nichts zahlen.</translation>
    </message>
    <message>
        <source>You owe {amount}.</source>
        <translation>Offen sind {amount}.</translation>
    </message>
    <message>
        <source>You paid {amount}. Thank you!</source>
        <translation>Sie haben {amount} bezahlt. Vielen Dank!</translation>
    </message>
    <message>
        <source>You will lose your place.</source>
        <translation>Sie verlieren Ihren Platz.</translation>
    </message>
    <message>
        <source>You will need a bank card or a phone that can pay.</source>
        <translation>Sie brauchen eine Bankkarte oder ein Handy mit Bezahlfunktion.</translation>
    </message>
    <message>
        <source>Your account cannot be shown just now.</source>
        <translation>Ihr Konto kann gerade nicht angezeigt werden.</translation>
    </message>
    <message>
        <source>Your account could not be printed.</source>
        <translation>Ihr Konto konnte nicht gedruckt werden.</translation>
    </message>
    <message>
        <source>Your hold is cancelled.</source>
        <translation>Ihre Vormerkung ist storniert.</translation>
    </message>
    <message>
        <source>Your hold is changed.</source>
        <translation>Ihre Vormerkung ist geändert.</translation>
    </message>
    <message>
        <source>Your receipt will be sent by email.</source>
        <translation>Ihr Beleg kommt per E-Mail.</translation>
    </message>
    <message>
        <source>fees</source>
        <translation>Gebühren</translation>
    </message>
    <message>
        <source>holds</source>
        <translation>Vormerkungen</translation>
    </message>
    <message>
        <source>loans</source>
        <translation>Ausleihen</translation>
    </message>
    <message>
        <source>renewals</source>
        <translation>Verlängern</translation>
    </message>
    <message>
        <source>{amount} paid</source>
        <translation>{amount} bezahlt</translation>
    </message>
</context>
</TS>
