<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="fr">
<context>
    <name>AccessDialog</name>
    <message>
        <source>Accessibility</source>
        <translation>Accessibilité</translation>
    </message>
    <message>
        <source>On</source>
        <translation>Activé</translation>
    </message>
    <message>
        <source>Off</source>
        <translation>Désactivé</translation>
    </message>
    <message>
        <source>Text size %1</source>
        <translation>Taille du texte %1</translation>
    </message>
    <message>
        <source>High contrast</source>
        <translation>Contraste élevé</translation>
    </message>
    <message>
        <source>Lower the buttons</source>
        <translation>Abaisser les boutons</translation>
    </message>
    <message>
        <source>Read aloud</source>
        <translation>Lecture à voix haute</translation>
    </message>
    <message>
        <source>Done</source>
        <translation>Terminé</translation>
    </message>
</context>
<context>
    <name>AccountPage</name>
    <message>
        <source>Please pay at the desk.</source>
        <translation>Merci de payer à l’accueil.</translation>
    </message>
    <message>
        <source>Press Enter to finish. Press plus for more choices.</source>
        <translation>Appuyez sur Entrée pour terminer, ou sur la touche plus pour d’autres choix.</translation>
    </message>
    <message>
        <source>You owe %1.</source>
        <translation>Vous devez %1.</translation>
    </message>
    <message>
        <source>You have nothing to pay.</source>
        <translation>Vous n’avez rien à payer.</translation>
    </message>
    <message>
        <source>Loans</source>
        <translation>Prêts</translation>
    </message>
    <message>
        <source>Holds</source>
        <translation>Réservations</translation>
    </message>
    <message>
        <source>Fees</source>
        <translation>Frais</translation>
    </message>
    <message>
        <source>You have no loans.</source>
        <translation>Vous n’avez aucun prêt.</translation>
    </message>
    <message>
        <source>You have no holds.</source>
        <translation>Vous n’avez aucune réservation.</translation>
    </message>
    <message>
        <source>Renew all</source>
        <translation>Tout prolonger</translation>
    </message>
    <message>
        <source>Scan to renew</source>
        <translation>Scanner pour prolonger</translation>
    </message>
    <message>
        <source>Place a hold</source>
        <translation>Réserver</translation>
    </message>
    <message>
        <source>Print my account</source>
        <translation>Imprimer mon compte</translation>
    </message>
    <message>
        <source>Print</source>
        <translation>Imprimer</translation>
    </message>
    <message>
        <source>Pay</source>
        <translation>Payer</translation>
    </message>
</context>
<context>
    <name>BackButton</name>
    <message>
        <source>Back</source>
        <translation>Retour</translation>
    </message>
</context>
<context>
    <name>ChooseAmount</name>
    <message>
        <source>How much?</source>
        <translation>Quel montant&#xa0;?</translation>
    </message>
    <message>
        <source>Type it on the keypad, then press Enter.</source>
        <translation>Tapez-le sur le clavier, puis appuyez sur Entrée.</translation>
    </message>
    <message>
        <source>You owe %1.</source>
        <translation>Vous devez %1.</translation>
    </message>
    <message>
        <source>The library chooses which fees it pays.</source>
        <translation>La bibliothèque choisit les frais réglés.</translation>
    </message>
    <message>
        <source>Pay</source>
        <translation>Payer</translation>
    </message>
</context>
<context>
    <name>ChooseFees</name>
    <message>
        <source>What will you pay?</source>
        <translation>Que voulez-vous payer&#xa0;?</translation>
    </message>
    <message>
        <source>Press Enter to pay. Press plus for more choices.</source>
        <translation>Appuyez sur Entrée pour payer, ou sur la touche plus pour d’autres choix.</translation>
    </message>
    <message>
        <source>You owe %1.</source>
        <translation>Vous devez %1.</translation>
    </message>
    <message>
        <source>Pay it all, or choose another amount.</source>
        <translation>Payez tout, ou choisissez un autre montant.</translation>
    </message>
    <message>
        <source>Other amount</source>
        <translation>Autre montant</translation>
    </message>
    <message>
        <source>Pay %1</source>
        <translation>Payer %1</translation>
    </message>
</context>
<context>
    <name>FinishButton</name>
    <message>
        <source>One moment…</source>
        <translation>Un instant…</translation>
    </message>
    <message>
        <source>Finish</source>
        <translation>Terminer</translation>
    </message>
</context>
<context>
    <name>HelpDialog</name>
    <message>
        <source>Staff have been called</source>
        <translation>Le personnel a été appelé</translation>
    </message>
    <message>
        <source>Please go to the desk</source>
        <translation>Adressez-vous à l’accueil</translation>
    </message>
    <message>
        <source>Please stay here. This screen will say when they answer.</source>
        <translation>Restez ici. Cet écran vous préviendra de sa réponse.</translation>
    </message>
    <message>
        <source>Staff cannot be called from here just now.</source>
        <translation>Impossible d’appeler le personnel d’ici pour le moment.</translation>
    </message>
    <message>
        <source>Cancel the call</source>
        <translation>Annuler l’appel</translation>
    </message>
    <message>
        <source>OK</source>
        <translation>D’accord</translation>
    </message>
</context>
<context>
    <name>IdleDialog</name>
    <message>
        <source>Are you still there?</source>
        <translation>Êtes-vous toujours là&#xa0;?</translation>
    </message>
    <message>
        <source>Press any key to carry on.</source>
        <translation>Appuyez sur une touche pour continuer.</translation>
    </message>
    <message numerus="yes">
        <source>To protect your privacy, this screen clears in %n second(s).</source>
        <translation>
            <numerusform>Pour protéger votre vie privée, l’écran s’efface dans %n seconde.</numerusform>
            <numerusform>Pour protéger votre vie privée, l’écran s’efface dans %n secondes.</numerusform>
        </translation>
    </message>
    <message>
        <source>That scan was not taken. Answer first, then scan it again.</source>
        <translation>Ce scan n’a pas été pris en compte. Répondez d’abord, puis recommencez.</translation>
    </message>
    <message>
        <source>Clear it now</source>
        <translation>Effacer</translation>
    </message>
    <message>
        <source>I am still here</source>
        <translation>Je suis là</translation>
    </message>
</context>
<context>
    <name>Keyboard</name>
    <message>
        <source>qwerty</source>
        <extracomment>Not shown. It names the keyboard of this language: qwerty, spanish, azerty, qwertz or arabic.</extracomment>
        <translation>azerty</translation>
    </message>
    <message>
        <source>Capital letter</source>
        <translation>Majuscule</translation>
    </message>
    <message>
        <source>Delete</source>
        <translation>Effacer</translation>
    </message>
    <message>
        <source>Letters</source>
        <translation>Lettres</translation>
    </message>
    <message>
        <source>Symbols</source>
        <translation>Symboles</translation>
    </message>
    <message>
        <source>Basic letters</source>
        <translation>Lettres de base</translation>
    </message>
    <message>
        <source>More letters</source>
        <translation>Lettres accentuées</translation>
    </message>
    <message>
        <source>Space</source>
        <translation>Espace</translation>
    </message>
</context>
<context>
    <name>Keypad</name>
    <message>
        <source>Letters</source>
        <translation>Lettres</translation>
    </message>
    <message>
        <source>Delete</source>
        <translation>Effacer</translation>
    </message>
</context>
<context>
    <name>LanguageDialog</name>
    <message>
        <source>Language</source>
        <translation>Langue</translation>
    </message>
</context>
<context>
    <name>MailAddress</name>
    <message>
        <source>Your email address</source>
        <translation>Votre adresse e-mail</translation>
    </message>
    <message>
        <source>Press plus for more choices.</source>
        <translation>Appuyez sur la touche plus pour d’autres choix.</translation>
    </message>
    <message>
        <source>We use it for this receipt only.</source>
        <translation>Elle ne sert que pour ce reçu.</translation>
    </message>
    <message>
        <source>name@example.org</source>
        <translation>nom@example.org</translation>
    </message>
    <message>
        <source>Send</source>
        <translation>Envoyer</translation>
    </message>
</context>
<context>
    <name>Main</name>
    <message>
        <source>Self-service</source>
        <translation>Libre-service</translation>
    </message>
</context>
<context>
    <name>Page</name>
    <message>
        <source>We are offline. You can carry on.</source>
        <translation>Nous sommes hors ligne. Vous pouvez continuer.</translation>
    </message>
    <message>
        <source>We are offline. You can still return items.</source>
        <translation>Nous sommes hors ligne. Les retours restent possibles.</translation>
    </message>
    <message>
        <source>We are offline.</source>
        <translation>Nous sommes hors ligne.</translation>
    </message>
</context>
<context>
    <name>Panel</name>
    <message>
        <source>Self-service</source>
        <translation>Libre-service</translation>
    </message>
</context>
<context>
    <name>QuestionDialog</name>
    <message>
        <source>Press plus to choose an answer.</source>
        <translation>Appuyez sur la touche plus pour choisir une réponse.</translation>
    </message>
</context>
<context>
    <name>Scanning</name>
    <message>
        <source>Scan to borrow</source>
        <translation>Scannez pour emprunter</translation>
    </message>
    <message>
        <source>Scan to return</source>
        <translation>Scannez pour rendre</translation>
    </message>
    <message>
        <source>Scan to renew</source>
        <translation>Scanner pour prolonger</translation>
    </message>
    <message>
        <source>Scan to place a hold</source>
        <translation>Scannez pour réserver</translation>
    </message>
    <message>
        <source>Press Enter to finish. Press plus for more choices.</source>
        <translation>Appuyez sur Entrée pour terminer, ou sur la touche plus pour d’autres choix.</translation>
    </message>
    <message>
        <source>Hold each barcode under the light.</source>
        <translation>Placez chaque code-barres sous la lumière.</translation>
    </message>
    <message>
        <source>Hello, %1</source>
        <translation>Bonjour, %1</translation>
    </message>
    <message>
        <source>Your items</source>
        <translation>Vos documents</translation>
    </message>
    <message>
        <source>Each item will appear here as you scan it.</source>
        <translation>Chaque document scanné s’affichera ici.</translation>
    </message>
</context>
<context>
    <name>ScrollButtons</name>
    <message>
        <source>Scroll up</source>
        <translation>Monter</translation>
    </message>
    <message>
        <source>Scroll down</source>
        <translation>Descendre</translation>
    </message>
</context>
<context>
    <name>SignInPage</name>
    <message>
        <source>Enter your PIN</source>
        <translation>Tapez votre code</translation>
    </message>
    <message>
        <source>Scan your card</source>
        <translation>Scannez votre carte</translation>
    </message>
    <message>
        <source>Type it on the keypad, then press Enter.</source>
        <translation>Tapez-le sur le clavier, puis appuyez sur Entrée.</translation>
    </message>
    <message>
        <source>Keep it to yourself.</source>
        <translation>À l’abri des regards.</translation>
    </message>
    <message>
        <source>Or type the number that is on it.</source>
        <translation>Ou tapez le numéro qui y figure.</translation>
    </message>
    <message>
        <source>One moment…</source>
        <translation>Un instant…</translation>
    </message>
    <message>
        <source>PIN</source>
        <translation>Code secret</translation>
    </message>
    <message>
        <source>Card number</source>
        <translation>Numéro de carte</translation>
    </message>
    <message>
        <source>Continue</source>
        <translation>Continuer</translation>
    </message>
</context>
<context>
    <name>Stage</name>
    <message>
        <source>On</source>
        <translation>Activé</translation>
    </message>
    <message>
        <source>Off</source>
        <translation>Désactivé</translation>
    </message>
    <message>
        <source>Press slash to leave this list.</source>
        <translation>Appuyez sur la barre oblique pour quitter cette liste.</translation>
    </message>
</context>
<context>
    <name>SummaryPage</name>
    <message>
        <source>Thank you!</source>
        <translation>Merci&#xa0;!</translation>
    </message>
    <message>
        <source>Before you go</source>
        <translation>Avant de partir</translation>
    </message>
    <message>
        <source>Remember your card and your things.</source>
        <translation>N’oubliez pas votre carte et vos affaires.</translation>
    </message>
    <message>
        <source>Not everything went through.</source>
        <translation>Tout n’a pas abouti.</translation>
    </message>
    <message>
        <source>Your visit</source>
        <translation>Votre visite</translation>
    </message>
    <message>
        <source>One moment…</source>
        <translation>Un instant…</translation>
    </message>
    <message>
        <source>Would you like a receipt?</source>
        <translation>Voulez-vous un reçu&#xa0;?</translation>
    </message>
    <message>
        <source>Print a receipt</source>
        <translation>Imprimer un reçu</translation>
    </message>
    <message>
        <source>Print</source>
        <translation>Imprimer</translation>
    </message>
    <message>
        <source>Email a receipt</source>
        <translation>Recevoir un reçu par e-mail</translation>
    </message>
    <message>
        <source>Email</source>
        <translation>E-mail</translation>
    </message>
    <message>
        <source>No receipt</source>
        <translation>Pas de reçu</translation>
    </message>
    <message>
        <source>Done</source>
        <translation>Terminé</translation>
    </message>
</context>
<context>
    <name>Terminal</name>
    <message>
        <source>Use the card reader</source>
        <translation>Utilisez le terminal</translation>
    </message>
    <message>
        <source>Press slash to cancel.</source>
        <translation>Appuyez sur la barre oblique pour annuler.</translation>
    </message>
    <message>
        <source>Tap or insert your bank card.</source>
        <translation>Approchez ou insérez votre carte bancaire.</translation>
    </message>
    <message>
        <source>One moment…</source>
        <translation>Un instant…</translation>
    </message>
    <message>
        <source>Waiting for your card…</source>
        <translation>En attente de votre carte…</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>Annuler</translation>
    </message>
</context>
<context>
    <name>Tools</name>
    <message>
        <source>Call for help</source>
        <translation>Demander de l’aide</translation>
    </message>
    <message>
        <source>Staff called</source>
        <translation>Aide demandée</translation>
    </message>
    <message>
        <source>Language</source>
        <translation>Langue</translation>
    </message>
    <message>
        <source>Accessibility</source>
        <translation>Accessibilité</translation>
    </message>
    <message>
        <source>Staff</source>
        <translation>Personnel</translation>
    </message>
</context>
<context>
    <name>Unavailable</name>
    <message>
        <source>We are closed</source>
        <translation>Nous sommes fermés</translation>
    </message>
    <message>
        <source>Sorry, something went wrong</source>
        <translation>Désolé, une erreur est survenue</translation>
    </message>
    <message>
        <source>Out of service</source>
        <translation>Hors service</translation>
    </message>
    <message>
        <source>See you soon.</source>
        <translation>À bientôt.</translation>
    </message>
    <message>
        <source>You have been signed out.</source>
        <translation>Votre session est fermée.</translation>
    </message>
    <message>
        <source>We are sorry for the trouble.</source>
        <translation>Veuillez nous en excuser.</translation>
    </message>
    <message>
        <source>Please ask at the desk about the last thing you did.</source>
        <translation>Faites vérifier votre dernière opération à l’accueil.</translation>
    </message>
    <message>
        <source>Staff at the desk will be glad to help.</source>
        <translation>L’accueil vous aidera avec plaisir.</translation>
    </message>
    <message>
        <source>Start again</source>
        <translation>Recommencer</translation>
    </message>
</context>
<context>
    <name>Volume</name>
    <message>
        <source>Quieter</source>
        <translation>Moins fort</translation>
    </message>
    <message>
        <source>Louder</source>
        <translation>Plus fort</translation>
    </message>
</context>
<context>
    <name>Welcome</name>
    <message>
        <source>Welcome</source>
        <translation>Bienvenue</translation>
    </message>
    <message>
        <source>Or type its number and press Enter. Press plus for more choices.</source>
        <translation>Ou tapez son numéro puis Entrée. Appuyez sur la touche plus pour d’autres choix.</translation>
    </message>
    <message>
        <source>Press Enter to return items.</source>
        <translation>Appuyez sur Entrée pour rendre des documents.</translation>
    </message>
    <message>
        <source>Scan your library card to begin.</source>
        <translation>Scannez votre carte de lecteur pour commencer.</translation>
    </message>
    <message>
        <source>Staff at the desk will be glad to help.</source>
        <translation>L’accueil vous aidera avec plaisir.</translation>
    </message>
    <message>
        <source>Only returns are possible just now.</source>
        <translation>Seuls les retours sont possibles pour le moment.</translation>
    </message>
    <message>
        <source>Scan an item to return it.</source>
        <translation>Scannez un document pour le rendre.</translation>
    </message>
</context>
<context>
    <name>Words</name>
    <message numerus="yes">
        <source>%n character(s) typed</source>
        <translation>
            <numerusform>%n caractère saisi</numerusform>
            <numerusform>%n caractères saisis</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n hold(s) not placed</source>
        <translation>
            <numerusform>%n réservation non faite</numerusform>
            <numerusform>%n réservations non faites</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n hold(s) requested</source>
        <translation>
            <numerusform>%n réservation demandée</numerusform>
            <numerusform>%n réservations demandées</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n item(s)</source>
        <translation>
            <numerusform>%n document</numerusform>
            <numerusform>%n documents</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n item(s) borrowed</source>
        <translation>
            <numerusform>%n document emprunté</numerusform>
            <numerusform>%n documents empruntés</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n item(s) not borrowed</source>
        <translation>
            <numerusform>%n document non emprunté</numerusform>
            <numerusform>%n documents non empruntés</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n item(s) not renewed</source>
        <translation>
            <numerusform>%n document non prolongé</numerusform>
            <numerusform>%n documents non prolongés</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n item(s) not returned</source>
        <translation>
            <numerusform>%n document non rendu</numerusform>
            <numerusform>%n documents non rendus</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n item(s) renewed</source>
        <translation>
            <numerusform>%n document prolongé</numerusform>
            <numerusform>%n documents prolongés</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n item(s) returned</source>
        <translation>
            <numerusform>%n document rendu</numerusform>
            <numerusform>%n documents rendus</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n renewal(s) requested</source>
        <translation>
            <numerusform>%n prolongation demandée</numerusform>
            <numerusform>%n prolongations demandées</numerusform>
        </translation>
    </message>
    <message>
        <source>* Recorded here offline. The library will confirm it later.</source>
        <translation>* Enregistré ici hors ligne. La bibliothèque le confirmera plus tard.</translation>
    </message>
    <message>
        <source>A condition of use applies: {conditions}</source>
        <translation>Une condition d’utilisation s’applique&#xa0;: {conditions}</translation>
    </message>
    <message>
        <source>A hold cannot be placed on this item here. Please ask at the desk.</source>
        <translation>Ce document ne peut pas être réservé ici. Adressez-vous à l’accueil.</translation>
    </message>
    <message>
        <source>Account type: {type}</source>
        <translation>Type de compte&#xa0;: {type}</translation>
    </message>
    <message>
        <source>Already collected</source>
        <translation>Déjà retirée</translation>
    </message>
    <message>
        <source>Already on your card</source>
        <translation>Déjà sur votre carte</translation>
    </message>
    <message>
        <source>Another address</source>
        <translation>Une autre adresse</translation>
    </message>
    <message>
        <source>Application name: {name}</source>
        <translation>Nom de l’application&#xa0;: {name}</translation>
    </message>
    <message>
        <source>Authorisation code: {code}</source>
        <translation>Code d’autorisation&#xa0;: {code}</translation>
    </message>
    <message>
        <source>Back</source>
        <translation>Retour</translation>
    </message>
    <message>
        <source>Borrow</source>
        <translation>Emprunter</translation>
    </message>
    <message>
        <source>Borrowed</source>
        <translation>Emprunté</translation>
    </message>
    <message>
        <source>Cancel hold</source>
        <translation>Annuler</translation>
    </message>
    <message>
        <source>Cancel this hold?</source>
        <translation>Annuler cette réservation&#xa0;?</translation>
    </message>
    <message>
        <source>Cancelled</source>
        <translation>Annulée</translation>
    </message>
    <message>
        <source>Card payment: {amount}</source>
        <translation>Paiement par carte&#xa0;: {amount}</translation>
    </message>
    <message>
        <source>Change branch</source>
        <translation>Changer de lieu</translation>
    </message>
    <message>
        <source>Choose an amount that is more than zero.</source>
        <translation>Choisissez un montant supérieur à zéro.</translation>
    </message>
    <message>
        <source>Collect at {place}</source>
        <translation>À retirer&#xa0;: {place}</translation>
    </message>
    <message>
        <source>Credit on your account</source>
        <translation>Solde en votre faveur</translation>
    </message>
    <message>
        <source>Deleted</source>
        <translation>Effacé</translation>
    </message>
    <message numerus="yes">
        <source>Did you just return %n item(s)?</source>
        <translation>
            <numerusform>Venez-vous de rendre %n document&#xa0;?</numerusform>
            <numerusform>Venez-vous de rendre %n documents&#xa0;?</numerusform>
        </translation>
    </message>
    <message>
        <source>Did you scan a library card?</source>
        <translation>Avez-vous scanné une carte de bibliothèque ?</translation>
    </message>
    <message>
        <source>Do you agree?</source>
        <translation>Êtes-vous d’accord&#xa0;?</translation>
    </message>
    <message numerus="yes">
        <source>Due in %n day(s), on {day}</source>
        <translation>
            <numerusform>À rendre dans %n jour, le {day}</numerusform>
            <numerusform>À rendre dans %n jours, le {day}</numerusform>
        </translation>
    </message>
    <message>
        <source>Due today</source>
        <translation>À rendre aujourd’hui</translation>
    </message>
    <message>
        <source>Due today at {time}</source>
        <translation>À rendre aujourd’hui à {time}</translation>
    </message>
    <message>
        <source>Due {day}</source>
        <translation>À rendre le {day}</translation>
    </message>
    <message>
        <source>Earliest: {due}</source>
        <translation>Le premier&#xa0;: {due}</translation>
    </message>
    <message>
        <source>Enter your PIN first, then scan this item again.</source>
        <translation>Tapez d’abord votre code, puis scannez à nouveau ce document.</translation>
    </message>
    <message>
        <source>Expired</source>
        <translation>Expirée</translation>
    </message>
    <message>
        <source>Fee: {amount}</source>
        <translation>Frais&#xa0;: {amount}</translation>
    </message>
    <message>
        <source>Fees</source>
        <translation>Frais</translation>
    </message>
    <message>
        <source>Finish this step first, then scan this item again.</source>
        <translation>Terminez cette étape, puis scannez à nouveau ce document.</translation>
    </message>
    <message>
        <source>Hold placed</source>
        <translation>Réservé</translation>
    </message>
    <message>
        <source>Hold requested</source>
        <translation>Réservation demandée</translation>
    </message>
    <message>
        <source>Holds</source>
        <translation>Réservations</translation>
    </message>
    <message>
        <source>I agree</source>
        <translation>J’accepte</translation>
    </message>
    <message>
        <source>If it is already on your card, touch Renew.</source>
        <translation>S’il est déjà sur votre carte, touchez Prolonger.</translation>
    </message>
    <message>
        <source>If so, your summary and receipt will cover that too.</source>
        <translation>Si oui, votre récapitulatif et votre reçu l’indiqueront aussi.</translation>
    </message>
    <message>
        <source>In transit</source>
        <translation>En transit</translation>
    </message>
    <message>
        <source>It is going to another branch.</source>
        <translation>Il part vers une autre bibliothèque.</translation>
    </message>
    <message>
        <source>It is too early to renew this item. Try nearer its due date.</source>
        <translation>Il est trop tôt pour prolonger. Réessayez plus près de la date de retour.</translation>
    </message>
    <message>
        <source>It may be ready</source>
        <translation>Peut-être prête à retirer</translation>
    </message>
    <message>
        <source>It stays on your account until the library has checked.</source>
        <translation>Il reste sur votre compte jusqu’à vérification par la bibliothèque.</translation>
    </message>
    <message>
        <source>It was kept for you until {day}</source>
        <translation>Mise de côté jusqu’au {day}</translation>
    </message>
    <message>
        <source>Item {barcode}</source>
        <translation>Document {barcode}</translation>
    </message>
    <message>
        <source>Its fee or condition was not agreed to.</source>
        <translation>Les frais ou la condition n’ont pas été acceptés.</translation>
    </message>
    <message numerus="yes">
        <source>Last try. A wrong PIN will lock this card here for %n minute(s).</source>
        <translation>
            <numerusform>Dernier essai. Un code incorrect bloquera la carte ici pendant %n minute.</numerusform>
            <numerusform>Dernier essai. Un code incorrect bloquera la carte ici pendant %n minutes.</numerusform>
        </translation>
    </message>
    <message>
        <source>Leave it as it is</source>
        <translation>Ne rien changer</translation>
    </message>
    <message>
        <source>Library fee</source>
        <translation>Frais de bibliothèque</translation>
    </message>
    <message>
        <source>Library receipt</source>
        <translation>Reçu de la bibliothèque</translation>
    </message>
    <message>
        <source>Loans</source>
        <translation>Prêts</translation>
    </message>
    <message>
        <source>Marked as lost</source>
        <translation>Déclaré perdu</translation>
    </message>
    <message>
        <source>Marked as missing</source>
        <translation>Déclaré introuvable</translation>
    </message>
    <message>
        <source>My account</source>
        <translation>Mon compte</translation>
    </message>
    <message>
        <source>Needs your agreement to conditions</source>
        <translation>Des conditions sont à accepter</translation>
    </message>
    <message>
        <source>No</source>
        <translation>Non</translation>
    </message>
    <message>
        <source>No PIN is needed. If that was an item, enter it again.</source>
        <translation>Aucun code n’est nécessaire. S’il s’agissait d’un document, saisissez-le à nouveau.</translation>
    </message>
    <message>
        <source>No card is needed at this station.</source>
        <translation>Aucune carte n’est nécessaire à cette borne.</translation>
    </message>
    <message>
        <source>No card needed</source>
        <translation>Sans carte</translation>
    </message>
    <message>
        <source>No due date</source>
        <translation>Sans date de retour</translation>
    </message>
    <message>
        <source>No hold placed</source>
        <translation>Non réservé</translation>
    </message>
    <message>
        <source>No, it is an item</source>
        <translation>Non, c’est un document</translation>
    </message>
    <message>
        <source>No, thanks</source>
        <translation>Non, merci</translation>
    </message>
    <message>
        <source>Nobody has answered. Please go to the desk.</source>
        <translation>Personne n’a répondu. Adressez-vous à l’accueil.</translation>
    </message>
    <message>
        <source>Not borrowed</source>
        <translation>Non emprunté</translation>
    </message>
    <message>
        <source>Not done</source>
        <translation>Non effectué</translation>
    </message>
    <message>
        <source>Not now</source>
        <translation>Plus tard</translation>
    </message>
    <message>
        <source>Not paid</source>
        <translation>Non payé</translation>
    </message>
    <message>
        <source>Not ready yet</source>
        <translation>Pas encore disponible</translation>
    </message>
    <message>
        <source>Not renewed</source>
        <translation>Non prolongé</translation>
    </message>
    <message>
        <source>Not returned</source>
        <translation>Non rendu</translation>
    </message>
    <message>
        <source>Not selected</source>
        <translation>Non sélectionné</translation>
    </message>
    <message>
        <source>Nothing was charged.</source>
        <translation>Rien n’a été débité.</translation>
    </message>
    <message>
        <source>Number {place} in the queue</source>
        <translation>Position {place} dans la file</translation>
    </message>
    <message>
        <source>On hold</source>
        <translation>Réservé</translation>
    </message>
    <message>
        <source>One moment…</source>
        <translation>Un instant…</translation>
    </message>
    <message>
        <source>Ordered from another library</source>
        <translation>Demandée à une autre bibliothèque</translation>
    </message>
    <message>
        <source>Overdue</source>
        <translation>En retard</translation>
    </message>
    <message>
        <source>Overdue since {day}</source>
        <translation>En retard depuis le {day}</translation>
    </message>
    <message>
        <source>Paid</source>
        <translation>Payé</translation>
    </message>
    <message>
        <source>Pay fees</source>
        <translation>Payer des frais</translation>
    </message>
    <message>
        <source>Pay {amount}?</source>
        <translation>Payer {amount}&#xa0;?</translation>
    </message>
    <message>
        <source>Place a hold</source>
        <translation>Réserver</translation>
    </message>
    <message>
        <source>Please answer before you scan anything else.</source>
        <translation>Répondez avant de scanner autre chose.</translation>
    </message>
    <message>
        <source>Please ask at the desk.</source>
        <translation>Adressez-vous à l’accueil.</translation>
    </message>
    <message>
        <source>Please leave it here.</source>
        <translation>Merci de le laisser ici.</translation>
    </message>
    <message>
        <source>Please return it as soon as you can.</source>
        <translation>Merci de le rendre dès que possible.</translation>
    </message>
    <message>
        <source>Please take it to the desk</source>
        <translation>Apportez-le à l’accueil</translation>
    </message>
    <message>
        <source>Please take your items to the desk to be checked.</source>
        <translation>Faites vérifier vos documents à l’accueil.</translation>
    </message>
    <message>
        <source>Please take your printout.</source>
        <translation>Prenez votre relevé.</translation>
    </message>
    <message>
        <source>Please take your receipt.</source>
        <translation>Prenez votre reçu.</translation>
    </message>
    <message>
        <source>Put it here: {bin}</source>
        <translation>Déposez-le ici&#xa0;: {bin}</translation>
    </message>
    <message>
        <source>Put it in the holds bin</source>
        <translation>Déposez-le dans le bac des réservations</translation>
    </message>
    <message>
        <source>Put it in the returns bin</source>
        <translation>Déposez-le dans le bac des retours</translation>
    </message>
    <message>
        <source>Put it in the shelving bin</source>
        <translation>Déposez-le dans le bac à ranger</translation>
    </message>
    <message>
        <source>Put it in the transit bin</source>
        <translation>Déposez-le dans le bac de transit</translation>
    </message>
    <message>
        <source>Put the printed slip inside it.</source>
        <translation>Glissez-y le ticket imprimé.</translation>
    </message>
    <message>
        <source>Ready to collect</source>
        <translation>Prête à retirer</translation>
    </message>
    <message>
        <source>Ready to collect until {day}</source>
        <translation>À retirer jusqu’au {day}</translation>
    </message>
    <message>
        <source>Recalled</source>
        <translation>Rappelé</translation>
    </message>
    <message>
        <source>Reference: {reference}</source>
        <translation>Référence&#xa0;: {reference}</translation>
    </message>
    <message>
        <source>Renew</source>
        <translation>Prolonger</translation>
    </message>
    <message>
        <source>Renew it instead?</source>
        <translation>Le prolonger&#xa0;?</translation>
    </message>
    <message>
        <source>Renew it, or borrow it?</source>
        <translation>Le prolonger ou l’emprunter&#xa0;?</translation>
    </message>
    <message>
        <source>Renew it?</source>
        <translation>Le prolonger&#xa0;?</translation>
    </message>
    <message>
        <source>Renewal requested</source>
        <translation>Prolongation demandée</translation>
    </message>
    <message>
        <source>Renewed</source>
        <translation>Prolongé</translation>
    </message>
    <message>
        <source>Reported as returned</source>
        <translation>Déclaré rendu</translation>
    </message>
    <message>
        <source>Return</source>
        <translation>Rendre</translation>
    </message>
    <message>
        <source>Returned</source>
        <translation>Rendu</translation>
    </message>
    <message>
        <source>Scan an item to request it</source>
        <translation>Scannez un document à réserver</translation>
    </message>
    <message>
        <source>Scan items to keep longer</source>
        <translation>Scannez pour garder plus longtemps</translation>
    </message>
    <message>
        <source>Scan your card first.</source>
        <translation>Scannez d’abord votre carte.</translation>
    </message>
    <message>
        <source>Selected</source>
        <translation>Sélectionné</translation>
    </message>
    <message>
        <source>Someone is waiting for it.</source>
        <translation>Quelqu’un l’attend.</translation>
    </message>
    <message>
        <source>Someone is waiting for this item. Please return it by its due date.</source>
        <translation>Quelqu’un attend ce document. Merci de le rendre à la date prévue.</translation>
    </message>
    <message>
        <source>Someone is waiting for this item. Please take it to the desk.</source>
        <translation>Quelqu’un attend ce document. Apportez-le à l’accueil.</translation>
    </message>
    <message>
        <source>Speech is on. Plus and minus move, Enter chooses, slash goes back, and star repeats.</source>
        <translation>La voix est activée. Plus et moins pour se déplacer, Entrée pour choisir, barre oblique pour revenir, étoile pour répéter.</translation>
    </message>
    <message>
        <source>Staff are on their way.</source>
        <translation>Le personnel arrive.</translation>
    </message>
    <message>
        <source>Staff cannot be called just now. Please go to the desk.</source>
        <translation>Impossible d’appeler le personnel. Adressez-vous à l’accueil.</translation>
    </message>
    <message>
        <source>Staff need to check this payment. Do not pay again; ask at the desk.</source>
        <translation>Le personnel doit vérifier ce paiement. Ne payez pas à nouveau&#xa0;; adressez-vous à l’accueil.</translation>
    </message>
    <message>
        <source>Status: {status}</source>
        <translation>État : {status}</translation>
    </message>
    <message>
        <source>Suspended</source>
        <translation>Suspendue</translation>
    </message>
    <message>
        <source>Take books and more home</source>
        <translation>Des livres et plus à emporter</translation>
    </message>
    <message>
        <source>Thank you!</source>
        <translation>Merci&#xa0;!</translation>
    </message>
    <message>
        <source>That barcode could not be read. Please scan it again.</source>
        <translation>Ce code-barres est illisible. Scannez-le à nouveau.</translation>
    </message>
    <message>
        <source>That card or PIN is not right. Try again, or ask at the desk.</source>
        <translation>Carte ou code incorrect. Réessayez, ou adressez-vous à l’accueil.</translation>
    </message>
    <message>
        <source>That did not work. Please ask at the desk.</source>
        <translation>Cela n’a pas fonctionné. Adressez-vous à l’accueil.</translation>
    </message>
    <message>
        <source>That does not look like an item. Scan it again, or take it to the desk.</source>
        <translation>Cela ne ressemble pas à un document. Scannez-le à nouveau ou apportez-le à l’accueil.</translation>
    </message>
    <message>
        <source>That fee is not among the unpaid ones. Please check the account.</source>
        <translation>Ces frais ne sont pas parmi les impayés. Veuillez vérifier le compte.</translation>
    </message>
    <message>
        <source>That is all we can lend while offline. Please take this to the desk.</source>
        <translation>Nous ne pouvons pas prêter davantage hors ligne. Apportez-le à l’accueil.</translation>
    </message>
    <message>
        <source>That is more than is owed. Please choose a smaller amount.</source>
        <translation>C’est plus que le montant dû. Choisissez un montant inférieur.</translation>
    </message>
    <message>
        <source>That is not an email address. Please check it.</source>
        <translation>Ce n’est pas une adresse e-mail. Vérifiez-la.</translation>
    </message>
    <message>
        <source>That is the publisher&apos;s barcode. Scan the one on the library&apos;s label.</source>
        <translation>C’est le code-barres de l’éditeur. Scannez celui de la bibliothèque.</translation>
    </message>
    <message>
        <source>That scan was not taken. Scan it again.</source>
        <translation>Ce scan n’a pas été pris en compte. Recommencez.</translation>
    </message>
    <message>
        <source>The card reader is not working. Please pay at the desk.</source>
        <translation>Le terminal ne fonctionne pas. Merci de payer à l’accueil.</translation>
    </message>
    <message>
        <source>The card was declined.</source>
        <translation>La carte a été refusée.</translation>
    </message>
    <message>
        <source>The card&apos;s details are missing. Ask for them at the desk.</source>
        <translation>Les détails de la carte manquent. Demandez-les à l’accueil.</translation>
    </message>
    <message>
        <source>The library cannot be told which fees to pay. Please pay an amount.</source>
        <translation>Impossible d’indiquer à la bibliothèque quels frais payer. Veuillez payer un montant.</translation>
    </message>
    <message>
        <source>The receipt for your payment will be sent by email.</source>
        <translation>Le reçu de votre paiement sera envoyé par e-mail.</translation>
    </message>
    <message>
        <source>This item cannot be renewed here. Please ask at the desk.</source>
        <translation>Ce prêt ne peut pas être prolongé ici. Adressez-vous à l’accueil.</translation>
    </message>
    <message>
        <source>This item cannot be returned here. Please take it to the desk.</source>
        <translation>Ce document ne peut pas être rendu ici. Apportez-le à l’accueil.</translation>
    </message>
    <message>
        <source>Volume {step} of {steps}</source>
        <translation>Volume {step} sur {steps}</translation>
    </message>
    <message>
        <source>Your call was cancelled.</source>
        <translation>Votre appel a été annulé.</translation>
    </message>
    <message>
        <source>checking</source>
        <translation>compte courant</translation>
    </message>
    <message>
        <source>credit</source>
        <translation>crédit</translation>
    </message>
    <message>
        <source>prepaid</source>
        <translation>prépayé</translation>
    </message>
    <message>
        <source>unknown</source>
        <translation>inconnu</translation>
    </message>
    <message>
        <source>{day} at {time}</source>
        <translation>{day} à {time}</translation>
    </message>
    <message>
        <source>The library already has this payment. Do not pay it again.</source>
        <translation>La bibliothèque a déjà reçu ce paiement. Ne payez pas à nouveau.</translation>
    </message>
    <message>
        <source>The library cannot find this hold. Please ask at the desk.</source>
        <translation>La bibliothèque ne trouve pas cette réservation. Adressez-vous à l’accueil.</translation>
    </message>
    <message>
        <source>The library cannot supply it</source>
        <translation>La bibliothèque ne peut pas le fournir</translation>
    </message>
    <message>
        <source>The library did not accept this payment. Please pay at the desk.</source>
        <translation>La bibliothèque n’a pas accepté ce paiement. Merci de payer à l’accueil.</translation>
    </message>
    <message>
        <source>The library does not know this card. Please ask at the desk.</source>
        <translation>La bibliothèque ne connaît pas cette carte. Adressez-vous à l’accueil.</translation>
    </message>
    <message>
        <source>The library does not know this item. Please ask at the desk.</source>
        <translation>La bibliothèque ne connaît pas ce document. Adressez-vous à l’accueil.</translation>
    </message>
    <message>
        <source>The library does not know this item. Please take it to the desk.</source>
        <translation>La bibliothèque ne connaît pas ce document. Apportez-le à l’accueil.</translation>
    </message>
    <message>
        <source>The library has not confirmed this return. Staff have been told.</source>
        <translation>La bibliothèque n’a pas confirmé ce retour. Le personnel est prévenu.</translation>
    </message>
    <message>
        <source>The library has not confirmed this. Please ask at the desk.</source>
        <translation>La bibliothèque ne l’a pas confirmé. Adressez-vous à l’accueil.</translation>
    </message>
    <message>
        <source>The library has still to confirm it. Check your account later.</source>
        <translation>La bibliothèque doit encore confirmer. Consultez votre compte plus tard.</translation>
    </message>
    <message>
        <source>The library needs it back.</source>
        <translation>La bibliothèque en demande le retour.</translation>
    </message>
    <message>
        <source>The library system is busy. Please try again in a moment.</source>
        <translation>Le système est occupé. Réessayez dans un instant.</translation>
    </message>
    <message>
        <source>The old due date still applies.</source>
        <translation>L’ancienne date de retour reste valable.</translation>
    </message>
    <message>
        <source>The payment was cancelled.</source>
        <translation>Le paiement a été annulé.</translation>
    </message>
    <message>
        <source>The receipt could not be printed. All is recorded.</source>
        <translation>Le reçu n’a pas pu être imprimé. Tout est enregistré.</translation>
    </message>
    <message>
        <source>The receipt could not be sent. All is recorded.</source>
        <translation>Le reçu n’a pas pu être envoyé. Tout est enregistré.</translation>
    </message>
    <message>
        <source>The security tag could not be released. Please take this to the desk.</source>
        <translation>L’antivol n’a pas pu être désactivé. Apportez-le à l’accueil.</translation>
    </message>
    <message>
        <source>The station&apos;s data cannot be opened. See its log.</source>
        <translation>Les données de la borne sont inaccessibles. Consultez son journal.</translation>
    </message>
    <message>
        <source>This card has fees to pay first. Please ask at the desk.</source>
        <translation>Cette carte a des frais à régler d’abord. Adressez-vous à l’accueil.</translation>
    </message>
    <message>
        <source>There is a block on this card. Please ask at the desk.</source>
        <translation>Cette carte est bloquée. Adressez-vous à l’accueil.</translation>
    </message>
    <message>
        <source>This balance may be out of date.</source>
        <translation>Ce solde n’est peut-être pas à jour.</translation>
    </message>
    <message>
        <source>This cannot be done here. Please ask at the desk.</source>
        <translation>Ce n’est pas possible ici. Adressez-vous à l’accueil.</translation>
    </message>
    <message>
        <source>This cannot be done while the station is offline. Please ask at the desk.</source>
        <translation>Ce n’est pas possible hors ligne. Adressez-vous à l’accueil.</translation>
    </message>
    <message>
        <source>This cannot be shown here.</source>
        <translation>Affichage impossible sur cette borne.</translation>
    </message>
    <message>
        <source>This card cannot be used for this item. Please ask at the desk.</source>
        <translation>Cette carte ne permet pas d’emprunter ce document. Adressez-vous à l’accueil.</translation>
    </message>
    <message>
        <source>This card has expired. Please renew it at the desk.</source>
        <translation>Cette carte a expiré. Renouvelez-la à l’accueil.</translation>
    </message>
    <message>
        <source>This costs {amount}, which will be added to your account.</source>
        <translation>Cela coûte {amount}, à porter sur votre compte.</translation>
    </message>
    <message>
        <source>This hold can no longer be changed here. Please ask at the desk.</source>
        <translation>Cette réservation ne peut plus être modifiée ici. Adressez-vous à l’accueil.</translation>
    </message>
    <message>
        <source>This hold cannot be cancelled here. Please ask at the desk.</source>
        <translation>Cette réservation ne peut pas être annulée ici. Adressez-vous à l’accueil.</translation>
    </message>
    <message>
        <source>This hold cannot be changed here. Please ask at the desk.</source>
        <translation>Cette réservation ne peut pas être modifiée ici. Adressez-vous à l’accueil.</translation>
    </message>
    <message>
        <source>This item cannot be lent now. Please take it to the desk.</source>
        <translation>Ce document ne peut pas être prêté pour le moment. Apportez-le à l’accueil.</translation>
    </message>
    <message>
        <source>This item has a fee or a condition. Agree to it to go on.</source>
        <translation>Ce document est payant ou soumis à condition. Acceptez pour continuer.</translation>
    </message>
    <message>
        <source>This item has no renewals left. Please return it by its due date.</source>
        <translation>Il ne reste aucune prolongation. Merci de le rendre à la date prévue.</translation>
    </message>
    <message>
        <source>This item is for use in the library only.</source>
        <translation>Ce document se consulte uniquement sur place.</translation>
    </message>
    <message>
        <source>This item is for use in the library. Please leave it here.</source>
        <translation>Ce document se consulte sur place. Merci de le laisser ici.</translation>
    </message>
    <message>
        <source>This item is not borrowed. Please take it to the desk.</source>
        <translation>Ce document n’est pas emprunté. Apportez-le à l’accueil.</translation>
    </message>
    <message>
        <source>This item is not borrowed. Scan your card first.</source>
        <translation>Ce document n’est pas emprunté. Scannez d’abord votre carte.</translation>
    </message>
    <message>
        <source>This item is not on loan, so it cannot be renewed. Please ask at the desk.</source>
        <translation>Ce document n’est pas en prêt et ne peut donc pas être prolongé. Adressez-vous à l’accueil.</translation>
    </message>
    <message>
        <source>This item is still on loan. Please take it to the desk.</source>
        <translation>Ce document est encore en prêt. Apportez-le à l’accueil.</translation>
    </message>
    <message>
        <source>This item was not on loan. You can leave it here.</source>
        <translation>Ce document n’était pas en prêt. Vous pouvez le laisser ici.</translation>
    </message>
    <message>
        <source>This station is out of service. Please go to the desk.</source>
        <translation>Cette borne est hors service. Adressez-vous à l’accueil.</translation>
    </message>
    <message>
        <source>This visit has ended. Start again to scan more.</source>
        <translation>Cette visite est terminée. Recommencez pour en scanner d’autres.</translation>
    </message>
    <message>
        <source>To borrow, scan your card first. To return, touch Return.</source>
        <translation>Pour emprunter, scannez d’abord votre carte. Pour rendre, touchez Rendre.</translation>
    </message>
    <message>
        <source>To return this item, touch Return.</source>
        <translation>Pour rendre ce document, touchez Rendre.</translation>
    </message>
    <message>
        <source>To: {place}</source>
        <translation>Pour&#xa0;: {place}</translation>
    </message>
    <message numerus="yes">
        <source>Too many wrong tries. Try again in %n minute(s), or ask at the desk.</source>
        <translation>
            <numerusform>Trop d’essais incorrects. Réessayez dans %n minute, ou adressez-vous à l’accueil.</numerusform>
            <numerusform>Trop d’essais incorrects. Réessayez dans %n minutes, ou adressez-vous à l’accueil.</numerusform>
        </translation>
    </message>
    <message>
        <source>Too many wrong tries. Wait a while, or ask at the desk.</source>
        <translation>Trop d’essais incorrects. Patientez, ou adressez-vous à l’accueil.</translation>
    </message>
    <message>
        <source>Unknown barcode</source>
        <translation>Code-barres inconnu</translation>
    </message>
    <message>
        <source>Unreadable barcode</source>
        <translation>Code-barres illisible</translation>
    </message>
    <message>
        <source>Untitled item</source>
        <translation>Document sans titre</translation>
    </message>
    <message>
        <source>Waiting for your answer</source>
        <translation>En attente de votre réponse</translation>
    </message>
    <message>
        <source>Was not on loan</source>
        <translation>N’était pas en prêt</translation>
    </message>
    <message>
        <source>We could not sign you in while offline. Check your card and PIN, or ask at the desk.</source>
        <translation>Identification impossible hors ligne. Vérifiez votre carte et votre code, ou adressez-vous à l’accueil.</translation>
    </message>
    <message>
        <source>We open again on {day} at {time}.</source>
        <translation>Nous rouvrons le {day} à {time}.</translation>
    </message>
    <message>
        <source>Where shall we send it?</source>
        <translation>Où devons-nous l’envoyer&#xa0;?</translation>
    </message>
    <message>
        <source>Where will you collect it?</source>
        <translation>Où la retirerez-vous&#xa0;?</translation>
    </message>
    <message>
        <source>Yes, I did</source>
        <translation>Oui, c’est moi</translation>
    </message>
    <message>
        <source>Yes, it is a card</source>
        <translation>Oui, c’est une carte</translation>
    </message>
    <message>
        <source>Yes, pay</source>
        <translation>Oui, payer</translation>
    </message>
    <message>
        <source>You already have a hold on this item. Find it in your account.</source>
        <translation>Vous avez déjà réservé ce document. Il figure dans votre compte.</translation>
    </message>
    <message>
        <source>You already have this item.</source>
        <translation>Vous avez déjà ce document.</translation>
    </message>
    <message>
        <source>You already have this item. You can renew it instead.</source>
        <translation>Vous avez déjà ce document. Vous pouvez le prolonger.</translation>
    </message>
    <message numerus="yes">
        <source>You have %n hold(s) ready to collect.</source>
        <translation>
            <numerusform>Vous avez %n réservation à retirer.</numerusform>
            <numerusform>Vous avez %n réservations à retirer.</numerusform>
        </translation>
    </message>
    <message>
        <source>You have a credit of {amount}.</source>
        <translation>Vous avez un avoir de {amount}.</translation>
    </message>
    <message>
        <source>You have already scanned this item.</source>
        <translation>Vous avez déjà scanné ce document.</translation>
    </message>
    <message>
        <source>You have as many loans as you may. Return something first.</source>
        <translation>Vous avez atteint le maximum de prêts. Rendez d’abord un document.</translation>
    </message>
    <message>
        <source>You have been signed out.</source>
        <translation>Votre session est fermée.</translation>
    </message>
    <message>
        <source>You have no fees.</source>
        <translation>Vous n’avez pas de frais.</translation>
    </message>
    <message>
        <source>You have no holds.</source>
        <translation>Vous n’avez aucune réservation.</translation>
    </message>
    <message>
        <source>You have no loans.</source>
        <translation>Vous n’avez aucun prêt.</translation>
    </message>
    <message>
        <source>You have nothing to pay.</source>
        <translation>Vous n’avez rien à payer.</translation>
    </message>
    <message>
        <source>You owe {amount}.</source>
        <translation>Vous devez {amount}.</translation>
    </message>
    <message>
        <source>You paid {amount}. Thank you!</source>
        <translation>Vous avez payé {amount}. Merci&#xa0;!</translation>
    </message>
    <message>
        <source>You will lose your place.</source>
        <translation>Vous perdrez votre place.</translation>
    </message>
    <message>
        <source>You will need a bank card or a phone that can pay.</source>
        <translation>Il vous faut une carte bancaire ou un téléphone permettant de payer.</translation>
    </message>
    <message>
        <source>Your account cannot be shown just now.</source>
        <translation>Votre compte ne peut pas être affiché pour le moment.</translation>
    </message>
    <message>
        <source>Your account could not be printed.</source>
        <translation>Votre compte n’a pas pu être imprimé.</translation>
    </message>
    <message>
        <source>Your hold is cancelled.</source>
        <translation>Votre réservation est annulée.</translation>
    </message>
    <message>
        <source>Your hold is changed.</source>
        <translation>Votre réservation est modifiée.</translation>
    </message>
    <message>
        <source>Your receipt will be sent by email.</source>
        <translation>Votre reçu sera envoyé par e-mail.</translation>
    </message>
    <message>
        <source>fees</source>
        <translation>frais</translation>
    </message>
    <message>
        <source>holds</source>
        <translation>réservations</translation>
    </message>
    <message>
        <source>loans</source>
        <translation>prêts</translation>
    </message>
    <message>
        <source>renewals</source>
        <translation>prolongations</translation>
    </message>
    <message>
        <source>{amount} paid</source>
        <translation>Payé&#xa0;: {amount}</translation>
    </message>
</context>
</TS>
