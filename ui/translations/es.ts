<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="es">
<context>
    <name>AccessDialog</name>
    <message>
        <source>Accessibility</source>
        <translation>Accesibilidad</translation>
    </message>
    <message>
        <source>On</source>
        <translation>Activado</translation>
    </message>
    <message>
        <source>Off</source>
        <translation>Desactivado</translation>
    </message>
    <message>
        <source>Text size %1</source>
        <translation>Tamaño del texto %1</translation>
    </message>
    <message>
        <source>High contrast</source>
        <translation>Alto contraste</translation>
    </message>
    <message>
        <source>Lower the buttons</source>
        <translation>Bajar los botones</translation>
    </message>
    <message>
        <source>Read aloud</source>
        <translation>Leer en voz alta</translation>
    </message>
    <message>
        <source>Done</source>
        <translation>Listo</translation>
    </message>
</context>
<context>
    <name>AccountPage</name>
    <message>
        <source>Please pay at the desk.</source>
        <translation>Pague en el mostrador.</translation>
    </message>
    <message>
        <source>Press Enter to finish. Press plus for more choices.</source>
        <translation>Pulse Intro para terminar. Pulse la tecla más para otras opciones.</translation>
    </message>
    <message>
        <source>You owe %1.</source>
        <translation>Debe %1.</translation>
    </message>
    <message>
        <source>You have nothing to pay.</source>
        <translation>No tiene nada que pagar.</translation>
    </message>
    <message>
        <source>Loans</source>
        <translation>Préstamos</translation>
    </message>
    <message>
        <source>Holds</source>
        <translation>Reservas</translation>
    </message>
    <message>
        <source>Fees</source>
        <translation>Cargos</translation>
    </message>
    <message>
        <source>You have no loans.</source>
        <translation>No tiene préstamos.</translation>
    </message>
    <message>
        <source>You have no holds.</source>
        <translation>No tiene reservas.</translation>
    </message>
    <message>
        <source>Renew all</source>
        <translation>Renovar todo</translation>
    </message>
    <message>
        <source>Scan to renew</source>
        <translation>Escanee para renovar</translation>
    </message>
    <message>
        <source>Place a hold</source>
        <translation>Reservar</translation>
    </message>
    <message>
        <source>Print my account</source>
        <translation>Imprimir mi cuenta</translation>
    </message>
    <message>
        <source>Print</source>
        <translation>Imprimir</translation>
    </message>
    <message>
        <source>Pay</source>
        <translation>Pagar</translation>
    </message>
</context>
<context>
    <name>BackButton</name>
    <message>
        <source>Back</source>
        <translation>Atrás</translation>
    </message>
</context>
<context>
    <name>ChooseAmount</name>
    <message>
        <source>How much?</source>
        <translation>¿Cuánto?</translation>
    </message>
    <message>
        <source>Type it on the keypad, then press Enter.</source>
        <translation>Escríbalo en el teclado y pulse Intro.</translation>
    </message>
    <message>
        <source>You owe %1.</source>
        <translation>Debe %1.</translation>
    </message>
    <message>
        <source>The library chooses which fees it pays.</source>
        <translation>La biblioteca elige qué cargos se pagan.</translation>
    </message>
    <message>
        <source>Pay</source>
        <translation>Pagar</translation>
    </message>
</context>
<context>
    <name>ChooseFees</name>
    <message>
        <source>What will you pay?</source>
        <translation>¿Qué va a pagar?</translation>
    </message>
    <message>
        <source>Press Enter to pay. Press plus for more choices.</source>
        <translation>Pulse Intro para pagar. Pulse la tecla más para otras opciones.</translation>
    </message>
    <message>
        <source>You owe %1.</source>
        <translation>Debe %1.</translation>
    </message>
    <message>
        <source>Pay it all, or choose another amount.</source>
        <translation>Pague todo o elija otro importe.</translation>
    </message>
    <message>
        <source>Other amount</source>
        <translation>Otro importe</translation>
    </message>
    <message>
        <source>Pay %1</source>
        <translation>Pagar %1</translation>
    </message>
</context>
<context>
    <name>FinishButton</name>
    <message>
        <source>One moment…</source>
        <translation>Un momento…</translation>
    </message>
    <message>
        <source>Finish</source>
        <translation>Terminar</translation>
    </message>
</context>
<context>
    <name>HelpDialog</name>
    <message>
        <source>Staff have been called</source>
        <translation>Hemos avisado al personal</translation>
    </message>
    <message>
        <source>Please go to the desk</source>
        <translation>Vaya al mostrador</translation>
    </message>
    <message>
        <source>Please stay here. This screen will say when they answer.</source>
        <translation>Espere aquí. Esta pantalla le avisará cuando respondan.</translation>
    </message>
    <message>
        <source>Staff cannot be called from here just now.</source>
        <translation>Ahora no se puede avisar al personal desde aquí.</translation>
    </message>
    <message>
        <source>Cancel the call</source>
        <translation>Anular el aviso</translation>
    </message>
    <message>
        <source>OK</source>
        <translation>De acuerdo</translation>
    </message>
</context>
<context>
    <name>IdleDialog</name>
    <message>
        <source>Are you still there?</source>
        <translation>¿Sigue ahí?</translation>
    </message>
    <message>
        <source>Press any key to carry on.</source>
        <translation>Pulse cualquier tecla para continuar.</translation>
    </message>
    <message numerus="yes">
        <source>To protect your privacy, this screen clears in %n second(s).</source>
        <translation>
            <numerusform>Para proteger su privacidad, la pantalla se borrará en %n segundo.</numerusform>
            <numerusform>Para proteger su privacidad, la pantalla se borrará en %n segundos.</numerusform>
        </translation>
    </message>
    <message>
        <source>That scan was not taken. Answer first, then scan it again.</source>
        <translation>No se ha registrado. Responda primero y vuelva a escanearlo.</translation>
    </message>
    <message>
        <source>Clear it now</source>
        <translation>Borrar ahora</translation>
    </message>
    <message>
        <source>I am still here</source>
        <translation>Sigo aquí</translation>
    </message>
</context>
<context>
    <name>Keyboard</name>
    <message>
        <source>qwerty</source>
        <extracomment>Not shown. It names the keyboard of this language: qwerty, spanish, azerty, qwertz or arabic.</extracomment>
        <translation>spanish</translation>
    </message>
    <message>
        <source>Capital letter</source>
        <translation>Mayúscula</translation>
    </message>
    <message>
        <source>Delete</source>
        <translation>Borrar</translation>
    </message>
    <message>
        <source>Letters</source>
        <translation>Letras</translation>
    </message>
    <message>
        <source>Symbols</source>
        <translation>Símbolos</translation>
    </message>
    <message>
        <source>Basic letters</source>
        <translation>Letras básicas</translation>
    </message>
    <message>
        <source>More letters</source>
        <translation>Letras con tilde</translation>
    </message>
    <message>
        <source>Space</source>
        <translation>Espacio</translation>
    </message>
</context>
<context>
    <name>Keypad</name>
    <message>
        <source>Letters</source>
        <translation>Letras</translation>
    </message>
    <message>
        <source>Delete</source>
        <translation>Borrar</translation>
    </message>
</context>
<context>
    <name>LanguageDialog</name>
    <message>
        <source>Language</source>
        <translation>Idioma</translation>
    </message>
</context>
<context>
    <name>MailAddress</name>
    <message>
        <source>Your email address</source>
        <translation>Su correo electrónico</translation>
    </message>
    <message>
        <source>Press plus for more choices.</source>
        <translation>Pulse la tecla más para otras opciones.</translation>
    </message>
    <message>
        <source>We use it for this receipt only.</source>
        <translation>Solo lo usamos para este recibo.</translation>
    </message>
    <message>
        <source>name@example.org</source>
        <translation>nombre@example.org</translation>
    </message>
    <message>
        <source>Send</source>
        <translation>Enviar</translation>
    </message>
</context>
<context>
    <name>Main</name>
    <message>
        <source>Self-service</source>
        <translation>Autopréstamo</translation>
    </message>
</context>
<context>
    <name>Page</name>
    <message>
        <source>We are offline. You can carry on.</source>
        <translation>Estamos sin conexión. Puede continuar.</translation>
    </message>
    <message>
        <source>We are offline. You can still return items.</source>
        <translation>Estamos sin conexión. Aún puede devolver.</translation>
    </message>
    <message>
        <source>We are offline.</source>
        <translation>Estamos sin conexión.</translation>
    </message>
</context>
<context>
    <name>Panel</name>
    <message>
        <source>Self-service</source>
        <translation>Autopréstamo</translation>
    </message>
</context>
<context>
    <name>QuestionDialog</name>
    <message>
        <source>Press plus to choose an answer.</source>
        <translation>Pulse la tecla más para elegir una respuesta.</translation>
    </message>
</context>
<context>
    <name>Scanning</name>
    <message>
        <source>Scan to borrow</source>
        <translation>Escanee para llevar</translation>
    </message>
    <message>
        <source>Scan to return</source>
        <translation>Escanee para devolver</translation>
    </message>
    <message>
        <source>Scan to renew</source>
        <translation>Escanee para renovar</translation>
    </message>
    <message>
        <source>Scan to place a hold</source>
        <translation>Escanee para reservar</translation>
    </message>
    <message>
        <source>Press Enter to finish. Press plus for more choices.</source>
        <translation>Pulse Intro para terminar. Pulse la tecla más para otras opciones.</translation>
    </message>
    <message>
        <source>Hold each barcode under the light.</source>
        <translation>Ponga cada código de barras bajo la luz.</translation>
    </message>
    <message>
        <source>Hello, %1</source>
        <translation>Hola, %1</translation>
    </message>
    <message>
        <source>Your items</source>
        <translation>Sus artículos</translation>
    </message>
    <message>
        <source>Each item will appear here as you scan it.</source>
        <translation>Cada artículo aparecerá aquí al escanearlo.</translation>
    </message>
</context>
<context>
    <name>ScrollButtons</name>
    <message>
        <source>Scroll up</source>
        <translation>Subir</translation>
    </message>
    <message>
        <source>Scroll down</source>
        <translation>Bajar</translation>
    </message>
</context>
<context>
    <name>SignInPage</name>
    <message>
        <source>Enter your PIN</source>
        <translation>Escriba su PIN</translation>
    </message>
    <message>
        <source>Scan your card</source>
        <translation>Escanee su tarjeta</translation>
    </message>
    <message>
        <source>Type it on the keypad, then press Enter.</source>
        <translation>Escríbalo en el teclado y pulse Intro.</translation>
    </message>
    <message>
        <source>Keep it to yourself.</source>
        <translation>Que nadie lo vea.</translation>
    </message>
    <message>
        <source>Or type the number that is on it.</source>
        <translation>O escriba el número que figura en ella.</translation>
    </message>
    <message>
        <source>One moment…</source>
        <translation>Un momento…</translation>
    </message>
    <message>
        <source>PIN</source>
        <translation>PIN</translation>
    </message>
    <message>
        <source>Card number</source>
        <translation>Número de tarjeta</translation>
    </message>
    <message>
        <source>Continue</source>
        <translation>Continuar</translation>
    </message>
</context>
<context>
    <name>Stage</name>
    <message>
        <source>On</source>
        <translation>Activado</translation>
    </message>
    <message>
        <source>Off</source>
        <translation>Desactivado</translation>
    </message>
    <message>
        <source>Press slash to leave this list.</source>
        <translation>Pulse la barra para salir de esta lista.</translation>
    </message>
</context>
<context>
    <name>SummaryPage</name>
    <message>
        <source>Thank you!</source>
        <translation>¡Gracias!</translation>
    </message>
    <message>
        <source>Before you go</source>
        <translation>Antes de irse</translation>
    </message>
    <message>
        <source>Remember your card and your things.</source>
        <translation>No olvide su tarjeta ni sus cosas.</translation>
    </message>
    <message>
        <source>Not everything went through.</source>
        <translation>No se ha podido hacer todo.</translation>
    </message>
    <message>
        <source>Your visit</source>
        <translation>Su visita</translation>
    </message>
    <message>
        <source>One moment…</source>
        <translation>Un momento…</translation>
    </message>
    <message>
        <source>Would you like a receipt?</source>
        <translation>¿Quiere un recibo?</translation>
    </message>
    <message>
        <source>Print a receipt</source>
        <translation>Imprimir un recibo</translation>
    </message>
    <message>
        <source>Print</source>
        <translation>Imprimir</translation>
    </message>
    <message>
        <source>Email a receipt</source>
        <translation>Enviar un recibo por correo</translation>
    </message>
    <message>
        <source>Email</source>
        <translation>Correo</translation>
    </message>
    <message>
        <source>No receipt</source>
        <translation>Sin recibo</translation>
    </message>
    <message>
        <source>Done</source>
        <translation>Listo</translation>
    </message>
</context>
<context>
    <name>Terminal</name>
    <message>
        <source>Use the card reader</source>
        <translation>Use el lector de tarjetas</translation>
    </message>
    <message>
        <source>Press slash to cancel.</source>
        <translation>Pulse la barra para cancelar.</translation>
    </message>
    <message>
        <source>Tap or insert your bank card.</source>
        <translation>Acerque o inserte su tarjeta bancaria.</translation>
    </message>
    <message>
        <source>One moment…</source>
        <translation>Un momento…</translation>
    </message>
    <message>
        <source>Waiting for your card…</source>
        <translation>Esperando su tarjeta…</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>Cancelar</translation>
    </message>
</context>
<context>
    <name>Tools</name>
    <message>
        <source>Call for help</source>
        <translation>Pedir ayuda</translation>
    </message>
    <message>
        <source>Staff called</source>
        <translation>Ayuda pedida</translation>
    </message>
    <message>
        <source>Language</source>
        <translation>Idioma</translation>
    </message>
    <message>
        <source>Accessibility</source>
        <translation>Accesibilidad</translation>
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
        <translation>Estamos cerrados</translation>
    </message>
    <message>
        <source>Sorry, something went wrong</source>
        <translation>Lo sentimos, algo ha fallado</translation>
    </message>
    <message>
        <source>Out of service</source>
        <translation>Fuera de servicio</translation>
    </message>
    <message>
        <source>See you soon.</source>
        <translation>Hasta pronto.</translation>
    </message>
    <message>
        <source>You have been signed out.</source>
        <translation>Se ha cerrado su sesión.</translation>
    </message>
    <message>
        <source>We are sorry for the trouble.</source>
        <translation>Disculpe las molestias.</translation>
    </message>
    <message>
        <source>Please ask at the desk about the last thing you did.</source>
        <translation>Consulte en el mostrador su última operación.</translation>
    </message>
    <message>
        <source>Staff at the desk will be glad to help.</source>
        <translation>En el mostrador le atenderán con gusto.</translation>
    </message>
    <message>
        <source>Start again</source>
        <translation>Empezar de nuevo</translation>
    </message>
</context>
<context>
    <name>Volume</name>
    <message>
        <source>Quieter</source>
        <translation>Más bajo</translation>
    </message>
    <message>
        <source>Louder</source>
        <translation>Más alto</translation>
    </message>
</context>
<context>
    <name>Welcome</name>
    <message>
        <source>Welcome</source>
        <translation>Le damos la bienvenida</translation>
    </message>
    <message>
        <source>Or type its number and press Enter. Press plus for more choices.</source>
        <translation>O escriba su número y pulse Intro. Pulse la tecla más para otras opciones.</translation>
    </message>
    <message>
        <source>Press Enter to return items.</source>
        <translation>Pulse Intro para devolver artículos.</translation>
    </message>
    <message>
        <source>Scan your library card to begin.</source>
        <translation>Escanee su tarjeta de la biblioteca para empezar.</translation>
    </message>
    <message>
        <source>Staff at the desk will be glad to help.</source>
        <translation>En el mostrador le atenderán con gusto.</translation>
    </message>
    <message>
        <source>Only returns are possible just now.</source>
        <translation>Ahora solo se puede devolver.</translation>
    </message>
    <message>
        <source>Scan an item to return it.</source>
        <translation>Escanee un artículo para devolverlo.</translation>
    </message>
</context>
<context>
    <name>Words</name>
    <message numerus="yes">
        <source>%n character(s) typed</source>
        <translation>
            <numerusform>%n carácter escrito</numerusform>
            <numerusform>%n caracteres escritos</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n hold(s) not placed</source>
        <translation>
            <numerusform>%n reserva sin hacer</numerusform>
            <numerusform>%n reservas sin hacer</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n hold(s) requested</source>
        <translation>
            <numerusform>%n reserva solicitada</numerusform>
            <numerusform>%n reservas solicitadas</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n item(s)</source>
        <translation>
            <numerusform>%n artículo</numerusform>
            <numerusform>%n artículos</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n item(s) borrowed</source>
        <translation>
            <numerusform>%n artículo prestado</numerusform>
            <numerusform>%n artículos prestados</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n item(s) not borrowed</source>
        <translation>
            <numerusform>%n artículo no prestado</numerusform>
            <numerusform>%n artículos no prestados</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n item(s) not renewed</source>
        <translation>
            <numerusform>%n artículo sin renovar</numerusform>
            <numerusform>%n artículos sin renovar</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n item(s) not returned</source>
        <translation>
            <numerusform>%n artículo no devuelto</numerusform>
            <numerusform>%n artículos no devueltos</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n item(s) renewed</source>
        <translation>
            <numerusform>%n artículo renovado</numerusform>
            <numerusform>%n artículos renovados</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n item(s) returned</source>
        <translation>
            <numerusform>%n artículo devuelto</numerusform>
            <numerusform>%n artículos devueltos</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n renewal(s) requested</source>
        <translation>
            <numerusform>%n renovación solicitada</numerusform>
            <numerusform>%n renovaciones solicitadas</numerusform>
        </translation>
    </message>
    <message>
        <source>* Recorded here offline. The library will confirm it later.</source>
        <translation>* Registrado aquí sin conexión. La biblioteca lo confirmará más tarde.</translation>
    </message>
    <message>
        <source>A condition of use applies: {conditions}</source>
        <translation>Tiene una condición de uso: {conditions}</translation>
    </message>
    <message>
        <source>A hold cannot be placed on this item here. Please ask at the desk.</source>
        <translation>Este artículo no se puede reservar aquí. Pregunte en el mostrador.</translation>
    </message>
    <message>
        <source>Account type: {type}</source>
        <translation>Tipo de cuenta: {type}</translation>
    </message>
    <message>
        <source>Already collected</source>
        <translation>Ya recogida</translation>
    </message>
    <message>
        <source>Already on your card</source>
        <translation>Ya estaba en su tarjeta</translation>
    </message>
    <message>
        <source>Another address</source>
        <translation>Otra dirección</translation>
    </message>
    <message>
        <source>Application name: {name}</source>
        <translation>Nombre de la aplicación: {name}</translation>
    </message>
    <message>
        <source>Authorisation code: {code}</source>
        <translation>Código de autorización: {code}</translation>
    </message>
    <message>
        <source>Back</source>
        <translation>Atrás</translation>
    </message>
    <message>
        <source>Borrow</source>
        <translation>Tomar prestado</translation>
    </message>
    <message>
        <source>Borrowed</source>
        <translation>Prestado</translation>
    </message>
    <message>
        <source>Cancel hold</source>
        <translation>Anular reserva</translation>
    </message>
    <message>
        <source>Cancel this hold?</source>
        <translation>¿Anular esta reserva?</translation>
    </message>
    <message>
        <source>Cancelled</source>
        <translation>Anulada</translation>
    </message>
    <message>
        <source>Card payment: {amount}</source>
        <translation>Pago con tarjeta: {amount}</translation>
    </message>
    <message>
        <source>Change branch</source>
        <translation>Cambiar sede</translation>
    </message>
    <message>
        <source>Choose an amount that is more than zero.</source>
        <translation>Elija un importe mayor que cero.</translation>
    </message>
    <message>
        <source>Collect at {place}</source>
        <translation>Recogida: {place}</translation>
    </message>
    <message>
        <source>Credit on your account</source>
        <translation>Saldo a su favor</translation>
    </message>
    <message>
        <source>Deleted</source>
        <translation>Borrado</translation>
    </message>
    <message numerus="yes">
        <source>Did you just return %n item(s)?</source>
        <translation>
            <numerusform>¿Acaba de devolver %n artículo?</numerusform>
            <numerusform>¿Acaba de devolver %n artículos?</numerusform>
        </translation>
    </message>
    <message>
        <source>Did you scan a library card?</source>
        <translation>¿Ha escaneado una tarjeta de la biblioteca?</translation>
    </message>
    <message>
        <source>Do you agree?</source>
        <translation>¿Está de acuerdo?</translation>
    </message>
    <message numerus="yes">
        <source>Due in %n day(s), on {day}</source>
        <translation>
            <numerusform>Vence en %n día, el {day}</numerusform>
            <numerusform>Vence en %n días, el {day}</numerusform>
        </translation>
    </message>
    <message>
        <source>Due today</source>
        <translation>Vence hoy</translation>
    </message>
    <message>
        <source>Due today at {time}</source>
        <translation>Vence hoy a las {time}</translation>
    </message>
    <message>
        <source>Due {day}</source>
        <translation>Vence el {day}</translation>
    </message>
    <message>
        <source>Earliest: {due}</source>
        <translation>El primero: {due}</translation>
    </message>
    <message>
        <source>Enter your PIN first, then scan this item again.</source>
        <translation>Escriba primero su PIN y vuelva a escanear este artículo.</translation>
    </message>
    <message>
        <source>Expired</source>
        <translation>Caducada</translation>
    </message>
    <message>
        <source>Fee: {amount}</source>
        <translation>Cargo: {amount}</translation>
    </message>
    <message>
        <source>Fees</source>
        <translation>Cargos</translation>
    </message>
    <message>
        <source>Finish this step first, then scan this item again.</source>
        <translation>Termine este paso y vuelva a escanear este artículo.</translation>
    </message>
    <message>
        <source>Hold placed</source>
        <translation>Reservado</translation>
    </message>
    <message>
        <source>Hold requested</source>
        <translation>Reserva solicitada</translation>
    </message>
    <message>
        <source>Holds</source>
        <translation>Reservas</translation>
    </message>
    <message>
        <source>I agree</source>
        <translation>Acepto</translation>
    </message>
    <message>
        <source>If it is already on your card, touch Renew.</source>
        <translation>Si ya lo tiene en su tarjeta, toque Renovar.</translation>
    </message>
    <message>
        <source>If so, your summary and receipt will cover that too.</source>
        <translation>Si es así, constará también en su resumen y su recibo.</translation>
    </message>
    <message>
        <source>In transit</source>
        <translation>En tránsito</translation>
    </message>
    <message>
        <source>It is going to another branch.</source>
        <translation>Va a otra sede.</translation>
    </message>
    <message>
        <source>It is too early to renew this item. Try nearer its due date.</source>
        <translation>Aún es pronto para renovar. Inténtelo más cerca del vencimiento.</translation>
    </message>
    <message>
        <source>It may be ready</source>
        <translation>Puede que esté lista</translation>
    </message>
    <message>
        <source>It stays on your account until the library has checked.</source>
        <translation>Seguirá en su cuenta hasta que la biblioteca lo compruebe.</translation>
    </message>
    <message>
        <source>It was kept for you until {day}</source>
        <translation>Se le guardó hasta el {day}</translation>
    </message>
    <message>
        <source>Item {barcode}</source>
        <translation>Artículo {barcode}</translation>
    </message>
    <message>
        <source>Its fee or condition was not agreed to.</source>
        <translation>No se aceptó su cargo o condición.</translation>
    </message>
    <message numerus="yes">
        <source>Last try. A wrong PIN will lock this card here for %n minute(s).</source>
        <translation>
            <numerusform>Último intento. Un PIN incorrecto bloqueará aquí la tarjeta %n minuto.</numerusform>
            <numerusform>Último intento. Un PIN incorrecto bloqueará aquí la tarjeta %n minutos.</numerusform>
        </translation>
    </message>
    <message>
        <source>Leave it as it is</source>
        <translation>Dejarla como está</translation>
    </message>
    <message>
        <source>Library fee</source>
        <translation>Cargo de la biblioteca</translation>
    </message>
    <message>
        <source>Library receipt</source>
        <translation>Recibo de la biblioteca</translation>
    </message>
    <message>
        <source>Loans</source>
        <translation>Préstamos</translation>
    </message>
    <message>
        <source>Marked as lost</source>
        <translation>Consta como perdido</translation>
    </message>
    <message>
        <source>Marked as missing</source>
        <translation>Consta como no localizado</translation>
    </message>
    <message>
        <source>My account</source>
        <translation>Mi cuenta</translation>
    </message>
    <message>
        <source>Needs your agreement to conditions</source>
        <translation>Debe aceptar unas condiciones</translation>
    </message>
    <message>
        <source>No</source>
        <translation>No</translation>
    </message>
    <message>
        <source>No PIN is needed. If that was an item, enter it again.</source>
        <translation>No hace falta PIN. Si era un artículo, introdúzcalo otra vez.</translation>
    </message>
    <message>
        <source>No card is needed at this station.</source>
        <translation>En este puesto no hace falta tarjeta.</translation>
    </message>
    <message>
        <source>No card needed</source>
        <translation>No necesita tarjeta</translation>
    </message>
    <message>
        <source>No due date</source>
        <translation>Sin fecha de vencimiento</translation>
    </message>
    <message>
        <source>No hold placed</source>
        <translation>No reservado</translation>
    </message>
    <message>
        <source>No, it is an item</source>
        <translation>No, es un artículo</translation>
    </message>
    <message>
        <source>No, thanks</source>
        <translation>No, gracias</translation>
    </message>
    <message>
        <source>Nobody has answered. Please go to the desk.</source>
        <translation>Nadie ha respondido. Vaya al mostrador.</translation>
    </message>
    <message>
        <source>Not borrowed</source>
        <translation>No prestado</translation>
    </message>
    <message>
        <source>Not done</source>
        <translation>No realizado</translation>
    </message>
    <message>
        <source>Not now</source>
        <translation>Ahora no</translation>
    </message>
    <message>
        <source>Not paid</source>
        <translation>No pagado</translation>
    </message>
    <message>
        <source>Not ready yet</source>
        <translation>Aún no está lista</translation>
    </message>
    <message>
        <source>Not renewed</source>
        <translation>No renovado</translation>
    </message>
    <message>
        <source>Not returned</source>
        <translation>No devuelto</translation>
    </message>
    <message>
        <source>Not selected</source>
        <translation>Sin seleccionar</translation>
    </message>
    <message>
        <source>Nothing was charged.</source>
        <translation>No se ha cobrado nada.</translation>
    </message>
    <message>
        <source>Number {place} in the queue</source>
        <translation>Número {place} en la cola</translation>
    </message>
    <message>
        <source>On hold</source>
        <translation>Reservado</translation>
    </message>
    <message>
        <source>One moment…</source>
        <translation>Un momento…</translation>
    </message>
    <message>
        <source>Ordered from another library</source>
        <translation>Pedida a otra biblioteca</translation>
    </message>
    <message>
        <source>Overdue</source>
        <translation>Vencido</translation>
    </message>
    <message>
        <source>Overdue since {day}</source>
        <translation>Vencido desde el {day}</translation>
    </message>
    <message>
        <source>Paid</source>
        <translation>Pagado</translation>
    </message>
    <message>
        <source>Pay fees</source>
        <translation>Pagar cargos</translation>
    </message>
    <message>
        <source>Pay {amount}?</source>
        <translation>¿Pagar {amount}?</translation>
    </message>
    <message>
        <source>Place a hold</source>
        <translation>Reservar</translation>
    </message>
    <message>
        <source>Please answer before you scan anything else.</source>
        <translation>Responda antes de escanear nada más.</translation>
    </message>
    <message>
        <source>Please ask at the desk.</source>
        <translation>Pregunte en el mostrador.</translation>
    </message>
    <message>
        <source>Please leave it here.</source>
        <translation>Déjelo aquí, por favor.</translation>
    </message>
    <message>
        <source>Please return it as soon as you can.</source>
        <translation>Devuélvalo lo antes posible.</translation>
    </message>
    <message>
        <source>Please take it to the desk</source>
        <translation>Llévelo al mostrador</translation>
    </message>
    <message>
        <source>Please take your items to the desk to be checked.</source>
        <translation>Lleve sus artículos al mostrador para que los revisen.</translation>
    </message>
    <message>
        <source>Please take your printout.</source>
        <translation>Recoja su hoja impresa.</translation>
    </message>
    <message>
        <source>Please take your receipt.</source>
        <translation>Recoja su recibo.</translation>
    </message>
    <message>
        <source>Put it here: {bin}</source>
        <translation>Déjelo aquí: {bin}</translation>
    </message>
    <message>
        <source>Put it in the holds bin</source>
        <translation>Déjelo en la caja de reservas</translation>
    </message>
    <message>
        <source>Put it in the returns bin</source>
        <translation>Déjelo en la caja de devoluciones</translation>
    </message>
    <message>
        <source>Put it in the shelving bin</source>
        <translation>Déjelo en la caja para recolocar</translation>
    </message>
    <message>
        <source>Put it in the transit bin</source>
        <translation>Déjelo en la caja de traslados</translation>
    </message>
    <message>
        <source>Put the printed slip inside it.</source>
        <translation>Ponga dentro el papel impreso.</translation>
    </message>
    <message>
        <source>Ready to collect</source>
        <translation>Lista para recoger</translation>
    </message>
    <message>
        <source>Ready to collect until {day}</source>
        <translation>Lista para recoger hasta el {day}</translation>
    </message>
    <message>
        <source>Recalled</source>
        <translation>Reclamado</translation>
    </message>
    <message>
        <source>Reference: {reference}</source>
        <translation>Referencia: {reference}</translation>
    </message>
    <message>
        <source>Renew</source>
        <translation>Renovar</translation>
    </message>
    <message>
        <source>Renew it instead?</source>
        <translation>¿Quiere renovarlo?</translation>
    </message>
    <message>
        <source>Renew it, or borrow it?</source>
        <translation>¿Renovarlo o tomarlo prestado?</translation>
    </message>
    <message>
        <source>Renew it?</source>
        <translation>¿Quiere renovarlo?</translation>
    </message>
    <message>
        <source>Renewal requested</source>
        <translation>Renovación solicitada</translation>
    </message>
    <message>
        <source>Renewed</source>
        <translation>Renovado</translation>
    </message>
    <message>
        <source>Reported as returned</source>
        <translation>Declarado como devuelto</translation>
    </message>
    <message>
        <source>Return</source>
        <translation>Devolver</translation>
    </message>
    <message>
        <source>Returned</source>
        <translation>Devuelto</translation>
    </message>
    <message>
        <source>Scan an item to request it</source>
        <translation>Escanee un artículo para reservarlo</translation>
    </message>
    <message>
        <source>Scan items to keep longer</source>
        <translation>Escanee para ampliar el plazo</translation>
    </message>
    <message>
        <source>Scan your card first.</source>
        <translation>Escanee primero su tarjeta.</translation>
    </message>
    <message>
        <source>Selected</source>
        <translation>Seleccionado</translation>
    </message>
    <message>
        <source>Someone is waiting for it.</source>
        <translation>Alguien lo está esperando.</translation>
    </message>
    <message>
        <source>Someone is waiting for this item. Please return it by its due date.</source>
        <translation>Alguien espera este artículo. Devuélvalo antes de que venza.</translation>
    </message>
    <message>
        <source>Someone is waiting for this item. Please take it to the desk.</source>
        <translation>Alguien espera este artículo. Llévelo al mostrador.</translation>
    </message>
    <message>
        <source>Speech is on. Plus and minus move, Enter chooses, slash goes back, and star repeats.</source>
        <translation>Voz activada. Más y menos mueven, Intro elige, la barra vuelve atrás y el asterisco repite.</translation>
    </message>
    <message>
        <source>Staff are on their way.</source>
        <translation>El personal viene en camino.</translation>
    </message>
    <message>
        <source>Staff cannot be called just now. Please go to the desk.</source>
        <translation>Ahora no se puede avisar al personal. Vaya al mostrador.</translation>
    </message>
    <message>
        <source>Staff need to check this payment. Do not pay again; ask at the desk.</source>
        <translation>El personal debe revisar este pago. No pague otra vez; pregunte en el mostrador.</translation>
    </message>
    <message>
        <source>Status: {status}</source>
        <translation>Estado: {status}</translation>
    </message>
    <message>
        <source>Suspended</source>
        <translation>Suspendida</translation>
    </message>
    <message>
        <source>Take books and more home</source>
        <translation>Llévese libros y más a casa</translation>
    </message>
    <message>
        <source>Thank you!</source>
        <translation>¡Gracias!</translation>
    </message>
    <message>
        <source>That barcode could not be read. Please scan it again.</source>
        <translation>No se pudo leer el código de barras. Escanéelo de nuevo.</translation>
    </message>
    <message>
        <source>That card or PIN is not right. Try again, or ask at the desk.</source>
        <translation>La tarjeta o el PIN no son correctos. Pruebe otra vez o pregunte en el mostrador.</translation>
    </message>
    <message>
        <source>That did not work. Please ask at the desk.</source>
        <translation>No ha funcionado. Pregunte en el mostrador.</translation>
    </message>
    <message>
        <source>That does not look like an item. Scan it again, or take it to the desk.</source>
        <translation>No parece un artículo. Vuelva a escanearlo o llévelo al mostrador.</translation>
    </message>
    <message>
        <source>That fee is not among the unpaid ones. Please check the account.</source>
        <translation>Ese cargo no está entre los pendientes. Revise la cuenta.</translation>
    </message>
    <message>
        <source>That is all we can lend while offline. Please take this to the desk.</source>
        <translation>No podemos prestar más sin conexión. Llévelo al mostrador.</translation>
    </message>
    <message>
        <source>That is more than is owed. Please choose a smaller amount.</source>
        <translation>Es más de lo que debe. Elija un importe menor.</translation>
    </message>
    <message>
        <source>That is not an email address. Please check it.</source>
        <translation>No es una dirección de correo. Revísela.</translation>
    </message>
    <message>
        <source>That is the publisher&apos;s barcode. Scan the one on the library&apos;s label.</source>
        <translation>Ese es el código de la editorial. Escanee el de la etiqueta de la biblioteca.</translation>
    </message>
    <message>
        <source>That scan was not taken. Scan it again.</source>
        <translation>No se ha registrado. Vuelva a escanearlo.</translation>
    </message>
    <message>
        <source>The card reader is not working. Please pay at the desk.</source>
        <translation>El lector de tarjetas no funciona. Pague en el mostrador.</translation>
    </message>
    <message>
        <source>The card was declined.</source>
        <translation>La tarjeta fue rechazada.</translation>
    </message>
    <message>
        <source>The card&apos;s details are missing. Ask for them at the desk.</source>
        <translation>Faltan los datos de la tarjeta. Puede pedirlos en el mostrador.</translation>
    </message>
    <message>
        <source>The library cannot be told which fees to pay. Please pay an amount.</source>
        <translation>No se puede indicar a la biblioteca qué cargos pagar. Pague un importe.</translation>
    </message>
    <message>
        <source>The receipt for your payment will be sent by email.</source>
        <translation>El recibo de su pago se enviará por correo electrónico.</translation>
    </message>
    <message>
        <source>This item cannot be renewed here. Please ask at the desk.</source>
        <translation>Este artículo no se puede renovar aquí. Pregunte en el mostrador.</translation>
    </message>
    <message>
        <source>This item cannot be returned here. Please take it to the desk.</source>
        <translation>Este artículo no se puede devolver aquí. Llévelo al mostrador.</translation>
    </message>
    <message>
        <source>Volume {step} of {steps}</source>
        <translation>Volumen {step} de {steps}</translation>
    </message>
    <message>
        <source>Your call was cancelled.</source>
        <translation>Se ha anulado su aviso.</translation>
    </message>
    <message>
        <source>checking</source>
        <translation>cuenta corriente</translation>
    </message>
    <message>
        <source>credit</source>
        <translation>crédito</translation>
    </message>
    <message>
        <source>prepaid</source>
        <translation>prepago</translation>
    </message>
    <message>
        <source>unknown</source>
        <translation>desconocido</translation>
    </message>
    <message>
        <source>{day} at {time}</source>
        <translation>{day} a las {time}</translation>
    </message>
    <message>
        <source>The library already has this payment. Do not pay it again.</source>
        <translation>La biblioteca ya tiene este pago. No lo pague otra vez.</translation>
    </message>
    <message>
        <source>The library cannot find this hold. Please ask at the desk.</source>
        <translation>La biblioteca no encuentra esta reserva. Pregunte en el mostrador.</translation>
    </message>
    <message>
        <source>The library cannot supply it</source>
        <translation>La biblioteca no puede conseguirlo</translation>
    </message>
    <message>
        <source>The library did not accept this payment. Please pay at the desk.</source>
        <translation>La biblioteca no aceptó este pago. Pague en el mostrador.</translation>
    </message>
    <message>
        <source>The library does not know this card. Please ask at the desk.</source>
        <translation>La biblioteca no reconoce esta tarjeta. Pregunte en el mostrador.</translation>
    </message>
    <message>
        <source>The library does not know this item. Please ask at the desk.</source>
        <translation>La biblioteca no reconoce este artículo. Pregunte en el mostrador.</translation>
    </message>
    <message>
        <source>The library does not know this item. Please take it to the desk.</source>
        <translation>La biblioteca no reconoce este artículo. Llévelo al mostrador.</translation>
    </message>
    <message>
        <source>The library has not confirmed this return. Staff have been told.</source>
        <translation>La biblioteca no ha confirmado esta devolución. Se ha avisado al personal.</translation>
    </message>
    <message>
        <source>The library has not confirmed this. Please ask at the desk.</source>
        <translation>La biblioteca no lo ha confirmado. Pregunte en el mostrador.</translation>
    </message>
    <message>
        <source>The library has still to confirm it. Check your account later.</source>
        <translation>La biblioteca aún debe confirmarlo. Consulte su cuenta más tarde.</translation>
    </message>
    <message>
        <source>The library needs it back.</source>
        <translation>La biblioteca necesita que lo devuelva.</translation>
    </message>
    <message>
        <source>The library system is busy. Please try again in a moment.</source>
        <translation>El sistema está ocupado. Inténtelo de nuevo en un momento.</translation>
    </message>
    <message>
        <source>The old due date still applies.</source>
        <translation>Se mantiene la fecha de vencimiento anterior.</translation>
    </message>
    <message>
        <source>The payment was cancelled.</source>
        <translation>Se canceló el pago.</translation>
    </message>
    <message>
        <source>The receipt could not be printed. All is recorded.</source>
        <translation>No se pudo imprimir el recibo. Todo está registrado.</translation>
    </message>
    <message>
        <source>The receipt could not be sent. All is recorded.</source>
        <translation>No se pudo enviar el recibo. Todo está registrado.</translation>
    </message>
    <message>
        <source>The security tag could not be released. Please take this to the desk.</source>
        <translation>No se pudo desactivar el antirrobo. Llévelo al mostrador.</translation>
    </message>
    <message>
        <source>The station&apos;s data cannot be opened. See its log.</source>
        <translation>No se pueden abrir los datos del puesto. Consulte su registro.</translation>
    </message>
    <message>
        <source>This card has fees to pay first. Please ask at the desk.</source>
        <translation>Esta tarjeta tiene cargos que hay que pagar antes. Pregunte en el mostrador.</translation>
    </message>
    <message>
        <source>There is a block on this card. Please ask at the desk.</source>
        <translation>Esta tarjeta está bloqueada. Pregunte en el mostrador.</translation>
    </message>
    <message>
        <source>This balance may be out of date.</source>
        <translation>Puede que este saldo no esté al día.</translation>
    </message>
    <message>
        <source>This cannot be done here. Please ask at the desk.</source>
        <translation>Esto no se puede hacer aquí. Pregunte en el mostrador.</translation>
    </message>
    <message>
        <source>This cannot be done while the station is offline. Please ask at the desk.</source>
        <translation>Esto no se puede hacer sin conexión. Pregunte en el mostrador.</translation>
    </message>
    <message>
        <source>This cannot be shown here.</source>
        <translation>Aquí no se puede mostrar.</translation>
    </message>
    <message>
        <source>This card cannot be used for this item. Please ask at the desk.</source>
        <translation>Esta tarjeta no sirve para este artículo. Pregunte en el mostrador.</translation>
    </message>
    <message>
        <source>This card has expired. Please renew it at the desk.</source>
        <translation>Esta tarjeta ha caducado. Renuévela en el mostrador.</translation>
    </message>
    <message>
        <source>This costs {amount}, which will be added to your account.</source>
        <translation>Cuesta {amount}, que se cargará a su cuenta.</translation>
    </message>
    <message>
        <source>This hold can no longer be changed here. Please ask at the desk.</source>
        <translation>Esta reserva ya no se puede cambiar aquí. Pregunte en el mostrador.</translation>
    </message>
    <message>
        <source>This hold cannot be cancelled here. Please ask at the desk.</source>
        <translation>Esta reserva no se puede anular aquí. Pregunte en el mostrador.</translation>
    </message>
    <message>
        <source>This hold cannot be changed here. Please ask at the desk.</source>
        <translation>Esta reserva no se puede cambiar aquí. Pregunte en el mostrador.</translation>
    </message>
    <message>
        <source>This item cannot be lent now. Please take it to the desk.</source>
        <translation>Este artículo no se puede prestar ahora. Llévelo al mostrador.</translation>
    </message>
    <message>
        <source>This item has a fee or a condition. Agree to it to go on.</source>
        <translation>Este artículo tiene un cargo o una condición. Acepte para continuar.</translation>
    </message>
    <message>
        <source>This item has no renewals left. Please return it by its due date.</source>
        <translation>No quedan renovaciones. Devuélvalo antes de que venza.</translation>
    </message>
    <message>
        <source>This item is for use in the library only.</source>
        <translation>Este artículo es solo para consulta en la biblioteca.</translation>
    </message>
    <message>
        <source>This item is for use in the library. Please leave it here.</source>
        <translation>Este artículo es de consulta en sala. Déjelo aquí.</translation>
    </message>
    <message>
        <source>This item is not borrowed. Please take it to the desk.</source>
        <translation>Este artículo no se ha prestado. Llévelo al mostrador.</translation>
    </message>
    <message>
        <source>This item is not borrowed. Scan your card first.</source>
        <translation>Este artículo no se ha prestado. Escanee primero su tarjeta.</translation>
    </message>
    <message>
        <source>This item is not on loan, so it cannot be renewed. Please ask at the desk.</source>
        <translation>Este artículo no está prestado, así que no se puede renovar. Pregunte en el mostrador.</translation>
    </message>
    <message>
        <source>This item is still on loan. Please take it to the desk.</source>
        <translation>Este artículo sigue prestado. Llévelo al mostrador.</translation>
    </message>
    <message>
        <source>This item was not on loan. You can leave it here.</source>
        <translation>Este artículo no estaba prestado. Puede dejarlo aquí.</translation>
    </message>
    <message>
        <source>This station is out of service. Please go to the desk.</source>
        <translation>Este puesto está fuera de servicio. Vaya al mostrador.</translation>
    </message>
    <message>
        <source>This visit has ended. Start again to scan more.</source>
        <translation>Esta visita ha terminado. Empiece de nuevo para escanear más.</translation>
    </message>
    <message>
        <source>To borrow, scan your card first. To return, touch Return.</source>
        <translation>Para un préstamo, escanee primero su tarjeta. Para devolver, toque Devolver.</translation>
    </message>
    <message>
        <source>To return this item, touch Return.</source>
        <translation>Para devolver este artículo, toque Devolver.</translation>
    </message>
    <message>
        <source>To: {place}</source>
        <translation>Destino: {place}</translation>
    </message>
    <message numerus="yes">
        <source>Too many wrong tries. Try again in %n minute(s), or ask at the desk.</source>
        <translation>
            <numerusform>Demasiados intentos fallidos. Pruebe dentro de %n minuto o pregunte en el mostrador.</numerusform>
            <numerusform>Demasiados intentos fallidos. Pruebe dentro de %n minutos o pregunte en el mostrador.</numerusform>
        </translation>
    </message>
    <message>
        <source>Too many wrong tries. Wait a while, or ask at the desk.</source>
        <translation>Demasiados intentos fallidos. Espere un rato o pregunte en el mostrador.</translation>
    </message>
    <message>
        <source>Unknown barcode</source>
        <translation>Código de barras desconocido</translation>
    </message>
    <message>
        <source>Unreadable barcode</source>
        <translation>Código de barras ilegible</translation>
    </message>
    <message>
        <source>Untitled item</source>
        <translation>Artículo sin título</translation>
    </message>
    <message>
        <source>Waiting for your answer</source>
        <translation>Esperando su respuesta</translation>
    </message>
    <message>
        <source>Was not on loan</source>
        <translation>No estaba prestado</translation>
    </message>
    <message>
        <source>We could not sign you in while offline. Check your card and PIN, or ask at the desk.</source>
        <translation>No pudimos identificarle sin conexión. Revise la tarjeta y el PIN, o pregunte en el mostrador.</translation>
    </message>
    <message>
        <source>We open again on {day} at {time}.</source>
        <translation>Volvemos a abrir el {day} a las {time}</translation>
    </message>
    <message>
        <source>Where shall we send it?</source>
        <translation>¿Adónde lo enviamos?</translation>
    </message>
    <message>
        <source>Where will you collect it?</source>
        <translation>¿Dónde la recogerá?</translation>
    </message>
    <message>
        <source>Yes, I did</source>
        <translation>Sí, he sido yo</translation>
    </message>
    <message>
        <source>Yes, it is a card</source>
        <translation>Sí, es una tarjeta</translation>
    </message>
    <message>
        <source>Yes, pay</source>
        <translation>Sí, pagar</translation>
    </message>
    <message>
        <source>You already have a hold on this item. Find it in your account.</source>
        <translation>Ya tiene reservado este artículo. Lo verá en su cuenta.</translation>
    </message>
    <message>
        <source>You already have this item.</source>
        <translation>Ya tiene este artículo.</translation>
    </message>
    <message>
        <source>You already have this item. You can renew it instead.</source>
        <translation>Ya tiene este artículo. Puede renovarlo.</translation>
    </message>
    <message numerus="yes">
        <source>You have %n hold(s) ready to collect.</source>
        <translation>
            <numerusform>Tiene %n reserva lista para recoger.</numerusform>
            <numerusform>Tiene %n reservas listas para recoger.</numerusform>
        </translation>
    </message>
    <message>
        <source>You have a credit of {amount}.</source>
        <translation>Tiene {amount} a su favor.</translation>
    </message>
    <message>
        <source>You have already scanned this item.</source>
        <translation>Ya ha escaneado este artículo.</translation>
    </message>
    <message>
        <source>You have as many loans as you may. Return something first.</source>
        <translation>Ha llegado al máximo de préstamos. Devuelva algo primero.</translation>
    </message>
    <message>
        <source>You have been signed out.</source>
        <translation>Se ha cerrado su sesión.</translation>
    </message>
    <message>
        <source>You have no fees.</source>
        <translation>No tiene cargos.</translation>
    </message>
    <message>
        <source>You have no holds.</source>
        <translation>No tiene reservas.</translation>
    </message>
    <message>
        <source>You have no loans.</source>
        <translation>No tiene préstamos.</translation>
    </message>
    <message>
        <source>You have nothing to pay.</source>
        <translation>No tiene nada que pagar.</translation>
    </message>
    <message>
        <source>You owe {amount}.</source>
        <translation>Debe {amount}.</translation>
    </message>
    <message>
        <source>You paid {amount}. Thank you!</source>
        <translation>Ha pagado {amount}. ¡Gracias!</translation>
    </message>
    <message>
        <source>You will lose your place.</source>
        <translation>Perderá su turno.</translation>
    </message>
    <message>
        <source>You will need a bank card or a phone that can pay.</source>
        <translation>Necesitará una tarjeta bancaria o un móvil con el que pagar.</translation>
    </message>
    <message>
        <source>Your account cannot be shown just now.</source>
        <translation>Ahora no se puede mostrar su cuenta.</translation>
    </message>
    <message>
        <source>Your account could not be printed.</source>
        <translation>No se pudo imprimir su cuenta.</translation>
    </message>
    <message>
        <source>Your hold is cancelled.</source>
        <translation>Su reserva se ha anulado.</translation>
    </message>
    <message>
        <source>Your hold is changed.</source>
        <translation>Su reserva se ha cambiado.</translation>
    </message>
    <message>
        <source>Your receipt will be sent by email.</source>
        <translation>Recibirá el recibo por correo electrónico.</translation>
    </message>
    <message>
        <source>fees</source>
        <translation>cargos</translation>
    </message>
    <message>
        <source>holds</source>
        <translation>reservas</translation>
    </message>
    <message>
        <source>loans</source>
        <translation>préstamos</translation>
    </message>
    <message>
        <source>renewals</source>
        <translation>renovaciones</translation>
    </message>
    <message>
        <source>{amount} paid</source>
        <translation>Pagado: {amount}</translation>
    </message>
</context>
</TS>
