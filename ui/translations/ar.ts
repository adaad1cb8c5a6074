<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="ar">
<context>
    <name>AccessDialog</name>
    <message>
        <source>Accessibility</source>
        <translation>سهولة الاستخدام</translation>
    </message>
    <message>
        <source>On</source>
        <translation>مفعّل</translation>
    </message>
    <message>
        <source>Off</source>
        <translation>غير مفعّل</translation>
    </message>
    <message>
        <source>Text size %1</source>
        <translation>حجم النص %1</translation>
    </message>
    <message>
        <source>High contrast</source>
        <translation>تباين عالٍ</translation>
    </message>
    <message>
        <source>Lower the buttons</source>
        <translation>خفض الأزرار</translation>
    </message>
    <message>
        <source>Read aloud</source>
        <translation>القراءة بصوت مسموع</translation>
    </message>
    <message>
        <source>Done</source>
        <translation>تم</translation>
    </message>
</context>
<context>
    <name>AccountPage</name>
    <message>
        <source>Please pay at the desk.</source>
        <translation>يرجى الدفع في مكتب الخدمة.</translation>
    </message>
    <message>
        <source>Press Enter to finish. Press plus for more choices.</source>
        <translation>اضغط مفتاح الإدخال للإنهاء. اضغط زائد لخيارات أخرى.</translation>
    </message>
    <message>
        <source>You owe %1.</source>
        <translation>المستحق عليك %1</translation>
    </message>
    <message>
        <source>You have nothing to pay.</source>
        <translation>لا توجد عليك مستحقات.</translation>
    </message>
    <message>
        <source>Loans</source>
        <translation>الإعارات</translation>
    </message>
    <message>
        <source>Holds</source>
        <translation>الحجوزات</translation>
    </message>
    <message>
        <source>Fees</source>
        <translation>الرسوم</translation>
    </message>
    <message>
        <source>You have no loans.</source>
        <translation>ليست لديك إعارات.</translation>
    </message>
    <message>
        <source>You have no holds.</source>
        <translation>ليست لديك حجوزات.</translation>
    </message>
    <message>
        <source>Renew all</source>
        <translation>تجديد الكل</translation>
    </message>
    <message>
        <source>Scan to renew</source>
        <translation>امسح للتجديد</translation>
    </message>
    <message>
        <source>Place a hold</source>
        <translation>حجز مادة</translation>
    </message>
    <message>
        <source>Print my account</source>
        <translation>طباعة حسابي</translation>
    </message>
    <message>
        <source>Print</source>
        <translation>طباعة</translation>
    </message>
    <message>
        <source>Pay</source>
        <translation>ادفع</translation>
    </message>
</context>
<context>
    <name>BackButton</name>
    <message>
        <source>Back</source>
        <translation>رجوع</translation>
    </message>
</context>
<context>
    <name>ChooseAmount</name>
    <message>
        <source>How much?</source>
        <translation>كم المبلغ؟</translation>
    </message>
    <message>
        <source>Type it on the keypad, then press Enter.</source>
        <translation>اكتبه على لوحة الأرقام ثم اضغط مفتاح الإدخال.</translation>
    </message>
    <message>
        <source>You owe %1.</source>
        <translation>المستحق عليك %1</translation>
    </message>
    <message>
        <source>The library chooses which fees it pays.</source>
        <translation>تختار المكتبة الرسوم التي تُسدَّد.</translation>
    </message>
    <message>
        <source>Pay</source>
        <translation>ادفع</translation>
    </message>
</context>
<context>
    <name>ChooseFees</name>
    <message>
        <source>What will you pay?</source>
        <translation>ماذا ستدفع؟</translation>
    </message>
    <message>
        <source>Press Enter to pay. Press plus for more choices.</source>
        <translation>اضغط مفتاح الإدخال للدفع. اضغط زائد لخيارات أخرى.</translation>
    </message>
    <message>
        <source>You owe %1.</source>
        <translation>المستحق عليك %1</translation>
    </message>
    <message>
        <source>Pay it all, or choose another amount.</source>
        <translation>ادفع المبلغ كله أو اختر مبلغًا آخر.</translation>
    </message>
    <message>
        <source>Other amount</source>
        <translation>مبلغ آخر</translation>
    </message>
    <message>
        <source>Pay %1</source>
        <translation>ادفع %1</translation>
    </message>
</context>
<context>
    <name>FinishButton</name>
    <message>
        <source>One moment…</source>
        <translation>لحظة من فضلك…</translation>
    </message>
    <message>
        <source>Finish</source>
        <translation>إنهاء</translation>
    </message>
</context>
<context>
    <name>HelpDialog</name>
    <message>
        <source>Staff have been called</source>
        <translation>تم استدعاء الموظفين</translation>
    </message>
    <message>
        <source>Please go to the desk</source>
        <translation>يرجى التوجه إلى مكتب الخدمة</translation>
    </message>
    <message>
        <source>Please stay here. This screen will say when they answer.</source>
        <translation>يرجى البقاء هنا. ستخبرك هذه الشاشة عندما يردّون.</translation>
    </message>
    <message>
        <source>Staff cannot be called from here just now.</source>
        <translation>لا يمكن استدعاء الموظفين من هنا الآن.</translation>
    </message>
    <message>
        <source>Cancel the call</source>
        <translation>إلغاء الطلب</translation>
    </message>
    <message>
        <source>OK</source>
        <translation>حسنًا</translation>
    </message>
</context>
<context>
    <name>IdleDialog</name>
    <message>
        <source>Are you still there?</source>
        <translation>هل ما زلت هنا؟</translation>
    </message>
    <message>
        <source>Press any key to carry on.</source>
        <translation>اضغط أي مفتاح للمتابعة.</translation>
    </message>
    <message numerus="yes">
        <source>To protect your privacy, this screen clears in %n second(s).</source>
        <translation>
            <numerusform>حفاظًا على خصوصيتك، ستُمسح الشاشة بعد %n ثانية.</numerusform>
            <numerusform>حفاظًا على خصوصيتك، ستُمسح الشاشة بعد ثانية واحدة.</numerusform>
            <numerusform>حفاظًا على خصوصيتك، ستُمسح الشاشة بعد ثانيتين.</numerusform>
            <numerusform>حفاظًا على خصوصيتك، ستُمسح الشاشة بعد %n ثوانٍ.</numerusform>
            <numerusform>حفاظًا على خصوصيتك، ستُمسح الشاشة بعد %n ثانية.</numerusform>
            <numerusform>حفاظًا على خصوصيتك، ستُمسح الشاشة بعد %n ثانية.</numerusform>
        </translation>
    </message>
    <message>
        <source>That scan was not taken. Answer first, then scan it again.</source>
        <translation>لم يُسجَّل هذا المسح. أجب أولًا ثم أعد المسح.</translation>
    </message>
    <message>
        <source>Clear it now</source>
        <translation>امسحها الآن</translation>
    </message>
    <message>
        <source>I am still here</source>
        <translation>ما زلت هنا</translation>
    </message>
</context>
<context>
    <name>Keyboard</name>
    <message>
        <source>qwerty</source>
        <extracomment>Not shown. It names the keyboard of this language: qwerty, spanish, azerty, qwertz or arabic.</extracomment>
        <translation>arabic</translation>
    </message>
    <message>
        <source>Capital letter</source>
        <translation>حرف كبير</translation>
    </message>
    <message>
        <source>Delete</source>
        <translation>حذف</translation>
    </message>
    <message>
        <source>Letters</source>
        <translation>حروف</translation>
    </message>
    <message>
        <source>Symbols</source>
        <translation>رموز</translation>
    </message>
    <message>
        <source>Basic letters</source>
        <translation>حروف لاتينية</translation>
    </message>
    <message>
        <source>More letters</source>
        <translation>حروف عربية</translation>
    </message>
    <message>
        <source>Space</source>
        <translation>مسافة</translation>
    </message>
</context>
<context>
    <name>Keypad</name>
    <message>
        <source>Letters</source>
        <translation>حروف</translation>
    </message>
    <message>
        <source>Delete</source>
        <translation>حذف</translation>
    </message>
</context>
<context>
    <name>LanguageDialog</name>
    <message>
        <source>Language</source>
        <translation>اللغة</translation>
    </message>
</context>
<context>
    <name>MailAddress</name>
    <message>
        <source>Your email address</source>
        <translation>بريدك الإلكتروني</translation>
    </message>
    <message>
        <source>Press plus for more choices.</source>
        <translation>اضغط زائد لخيارات أخرى.</translation>
    </message>
    <message>
        <source>We use it for this receipt only.</source>
        <translation>نستخدمه لهذا الإيصال فقط.</translation>
    </message>
    <message>
        <source>name@example.org</source>
        <translation>name@example.org</translation>
    </message>
    <message>
        <source>Send</source>
        <translation>إرسال</translation>
    </message>
</context>
<context>
    <name>Main</name>
    <message>
        <source>Self-service</source>
        <translation>الخدمة الذاتية</translation>
    </message>
</context>
<context>
    <name>Page</name>
    <message>
        <source>We are offline. You can carry on.</source>
        <translation>لا يوجد اتصال الآن. يمكنك المتابعة.</translation>
    </message>
    <message>
        <source>We are offline. You can still return items.</source>
        <translation>لا يوجد اتصال الآن. ما زال الإرجاع ممكنًا.</translation>
    </message>
    <message>
        <source>We are offline.</source>
        <translation>لا يوجد اتصال الآن.</translation>
    </message>
</context>
<context>
    <name>Panel</name>
    <message>
        <source>Self-service</source>
        <translation>الخدمة الذاتية</translation>
    </message>
</context>
<context>
    <name>QuestionDialog</name>
    <message>
        <source>Press plus to choose an answer.</source>
        <translation>اضغط زائد لاختيار إجابة.</translation>
    </message>
</context>
<context>
    <name>Scanning</name>
    <message>
        <source>Scan to borrow</source>
        <translation>امسح للاستعارة</translation>
    </message>
    <message>
        <source>Scan to return</source>
        <translation>امسح للإرجاع</translation>
    </message>
    <message>
        <source>Scan to renew</source>
        <translation>امسح للتجديد</translation>
    </message>
    <message>
        <source>Scan to place a hold</source>
        <translation>امسح للحجز</translation>
    </message>
    <message>
        <source>Press Enter to finish. Press plus for more choices.</source>
        <translation>اضغط مفتاح الإدخال للإنهاء. اضغط زائد لخيارات أخرى.</translation>
    </message>
    <message>
        <source>Hold each barcode under the light.</source>
        <translation>ضع كل رمز شريطي تحت الضوء.</translation>
    </message>
    <message>
        <source>Hello, %1</source>
        <translation>مرحبًا، %1</translation>
    </message>
    <message>
        <source>Your items</source>
        <translation>موادك</translation>
    </message>
    <message>
        <source>Each item will appear here as you scan it.</source>
        <translation>ستظهر هنا كل مادة تمسحها.</translation>
    </message>
</context>
<context>
    <name>ScrollButtons</name>
    <message>
        <source>Scroll up</source>
        <translation>تمرير لأعلى</translation>
    </message>
    <message>
        <source>Scroll down</source>
        <translation>تمرير لأسفل</translation>
    </message>
</context>
<context>
    <name>SignInPage</name>
    <message>
        <source>Enter your PIN</source>
        <translation>أدخل رقمك السري</translation>
    </message>
    <message>
        <source>Scan your card</source>
        <translation>امسح بطاقتك</translation>
    </message>
    <message>
        <source>Type it on the keypad, then press Enter.</source>
        <translation>اكتبه على لوحة الأرقام ثم اضغط مفتاح الإدخال.</translation>
    </message>
    <message>
        <source>Keep it to yourself.</source>
        <translation>لا تدع أحدًا يراه.</translation>
    </message>
    <message>
        <source>Or type the number that is on it.</source>
        <translation>أو اكتب الرقم المدوّن عليها.</translation>
    </message>
    <message>
        <source>One moment…</source>
        <translation>لحظة من فضلك…</translation>
    </message>
    <message>
        <source>PIN</source>
        <translation>الرقم السري</translation>
    </message>
    <message>
        <source>Card number</source>
        <translation>رقم البطاقة</translation>
    </message>
    <message>
        <source>Continue</source>
        <translation>متابعة</translation>
    </message>
</context>
<context>
    <name>Stage</name>
    <message>
        <source>On</source>
        <translation>مفعّل</translation>
    </message>
    <message>
        <source>Off</source>
        <translation>غير مفعّل</translation>
    </message>
    <message>
        <source>Press slash to leave this list.</source>
        <translation>اضغط الشرطة المائلة لمغادرة هذه القائمة.</translation>
    </message>
</context>
<context>
    <name>SummaryPage</name>
    <message>
        <source>Thank you!</source>
        <translation>شكرًا لك!</translation>
    </message>
    <message>
        <source>Before you go</source>
        <translation>قبل أن تغادر</translation>
    </message>
    <message>
        <source>Remember your card and your things.</source>
        <translation>لا تنسَ بطاقتك وأغراضك.</translation>
    </message>
    <message>
        <source>Not everything went through.</source>
        <translation>لم تتم كل العمليات.</translation>
    </message>
    <message>
        <source>Your visit</source>
        <translation>زيارتك</translation>
    </message>
    <message>
        <source>One moment…</source>
        <translation>لحظة من فضلك…</translation>
    </message>
    <message>
        <source>Would you like a receipt?</source>
        <translation>هل تريد إيصالًا؟</translation>
    </message>
    <message>
        <source>Print a receipt</source>
        <translation>طباعة إيصال</translation>
    </message>
    <message>
        <source>Print</source>
        <translation>طباعة</translation>
    </message>
    <message>
        <source>Email a receipt</source>
        <translation>إرسال إيصال بالبريد الإلكتروني</translation>
    </message>
    <message>
        <source>Email</source>
        <translation>بالبريد</translation>
    </message>
    <message>
        <source>No receipt</source>
        <translation>بلا إيصال</translation>
    </message>
    <message>
        <source>Done</source>
        <translation>تم</translation>
    </message>
</context>
<context>
    <name>Terminal</name>
    <message>
        <source>Use the card reader</source>
        <translation>استخدم قارئ البطاقات</translation>
    </message>
    <message>
        <source>Press slash to cancel.</source>
        <translation>اضغط الشرطة المائلة للإلغاء.</translation>
    </message>
    <message>
        <source>Tap or insert your bank card.</source>
        <translation>قرّب بطاقتك المصرفية أو أدخلها.</translation>
    </message>
    <message>
        <source>One moment…</source>
        <translation>لحظة من فضلك…</translation>
    </message>
    <message>
        <source>Waiting for your card…</source>
        <translation>في انتظار بطاقتك…</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>إلغاء</translation>
    </message>
</context>
<context>
    <name>Tools</name>
    <message>
        <source>Call for help</source>
        <translation>طلب المساعدة</translation>
    </message>
    <message>
        <source>Staff called</source>
        <translation>تم الطلب</translation>
    </message>
    <message>
        <source>Language</source>
        <translation>اللغة</translation>
    </message>
    <message>
        <source>Accessibility</source>
        <translation>سهولة الاستخدام</translation>
    </message>
    <message>
        <source>Staff</source>
        <translation>الموظفون</translation>
    </message>
</context>
<context>
    <name>Unavailable</name>
    <message>
        <source>We are closed</source>
        <translation>المكتبة مغلقة</translation>
    </message>
    <message>
        <source>Sorry, something went wrong</source>
        <translation>عذرًا، حدث خطأ</translation>
    </message>
    <message>
        <source>Out of service</source>
        <translation>خارج الخدمة</translation>
    </message>
    <message>
        <source>See you soon.</source>
        <translation>نراك قريبًا.</translation>
    </message>
    <message>
        <source>You have been signed out.</source>
        <translation>تم تسجيل خروجك.</translation>
    </message>
    <message>
        <source>We are sorry for the trouble.</source>
        <translation>نعتذر عن الإزعاج.</translation>
    </message>
    <message>
        <source>Please ask at the desk about the last thing you did.</source>
        <translation>يرجى سؤال مكتب الخدمة عن آخر عملية أجريتها.</translation>
    </message>
    <message>
        <source>Staff at the desk will be glad to help.</source>
        <translation>يسعد موظفي مكتب الخدمة مساعدتك.</translation>
    </message>
    <message>
        <source>Start again</source>
        <translation>البدء من جديد</translation>
    </message>
</context>
<context>
    <name>Volume</name>
    <message>
        <source>Quieter</source>
        <translation>خفض الصوت</translation>
    </message>
    <message>
        <source>Louder</source>
        <translation>رفع الصوت</translation>
    </message>
</context>
<context>
    <name>Welcome</name>
    <message>
        <source>Welcome</source>
        <translation>أهلًا وسهلًا</translation>
    </message>
    <message>
        <source>Or type its number and press Enter. Press plus for more choices.</source>
        <translation>أو اكتب رقمها واضغط مفتاح الإدخال. اضغط زائد لخيارات أخرى.</translation>
    </message>
    <message>
        <source>Press Enter to return items.</source>
        <translation>اضغط مفتاح الإدخال لإرجاع المواد.</translation>
    </message>
    <message>
        <source>Scan your library card to begin.</source>
        <translation>امسح بطاقة المكتبة للبدء.</translation>
    </message>
    <message>
        <source>Staff at the desk will be glad to help.</source>
        <translation>يسعد موظفي مكتب الخدمة مساعدتك.</translation>
    </message>
    <message>
        <source>Only returns are possible just now.</source>
        <translation>الإرجاع فقط متاح الآن.</translation>
    </message>
    <message>
        <source>Scan an item to return it.</source>
        <translation>امسح مادة لإرجاعها.</translation>
    </message>
</context>
<context>
    <name>Words</name>
    <message numerus="yes">
        <source>%n character(s) typed</source>
        <translation>
            <numerusform>لم يُكتب شيء</numerusform>
            <numerusform>كُتب حرف واحد</numerusform>
            <numerusform>كُتب حرفان</numerusform>
            <numerusform>كُتبت %n أحرف</numerusform>
            <numerusform>كُتب %n حرفًا</numerusform>
            <numerusform>كُتب %n حرف</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n hold(s) not placed</source>
        <translation>
            <numerusform>لم يتم حجز %n مادة</numerusform>
            <numerusform>لم يتم حجز مادة واحدة</numerusform>
            <numerusform>لم يتم حجز مادتين</numerusform>
            <numerusform>لم يتم حجز %n مواد</numerusform>
            <numerusform>لم يتم حجز %n مادة</numerusform>
            <numerusform>لم يتم حجز %n مادة</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n hold(s) requested</source>
        <translation>
            <numerusform>تم طلب %n حجز</numerusform>
            <numerusform>تم طلب حجز واحد</numerusform>
            <numerusform>تم طلب حجزين</numerusform>
            <numerusform>تم طلب %n حجوزات</numerusform>
            <numerusform>تم طلب %n حجزًا</numerusform>
            <numerusform>تم طلب %n حجز</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n item(s)</source>
        <translation>
            <numerusform>%n مادة</numerusform>
            <numerusform>مادة واحدة</numerusform>
            <numerusform>مادتان</numerusform>
            <numerusform>%n مواد</numerusform>
            <numerusform>%n مادة</numerusform>
            <numerusform>%n مادة</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n item(s) borrowed</source>
        <translation>
            <numerusform>تمت استعارة %n مادة</numerusform>
            <numerusform>تمت استعارة مادة واحدة</numerusform>
            <numerusform>تمت استعارة مادتين</numerusform>
            <numerusform>تمت استعارة %n مواد</numerusform>
            <numerusform>تمت استعارة %n مادة</numerusform>
            <numerusform>تمت استعارة %n مادة</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n item(s) not borrowed</source>
        <translation>
            <numerusform>لم تتم استعارة %n مادة</numerusform>
            <numerusform>لم تتم استعارة مادة واحدة</numerusform>
            <numerusform>لم تتم استعارة مادتين</numerusform>
            <numerusform>لم تتم استعارة %n مواد</numerusform>
            <numerusform>لم تتم استعارة %n مادة</numerusform>
            <numerusform>لم تتم استعارة %n مادة</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n item(s) not renewed</source>
        <translation>
            <numerusform>لم يتم تجديد %n مادة</numerusform>
            <numerusform>لم يتم تجديد مادة واحدة</numerusform>
            <numerusform>لم يتم تجديد مادتين</numerusform>
            <numerusform>لم يتم تجديد %n مواد</numerusform>
            <numerusform>لم يتم تجديد %n مادة</numerusform>
            <numerusform>لم يتم تجديد %n مادة</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n item(s) not returned</source>
        <translation>
            <numerusform>لم يتم إرجاع %n مادة</numerusform>
            <numerusform>لم يتم إرجاع مادة واحدة</numerusform>
            <numerusform>لم يتم إرجاع مادتين</numerusform>
            <numerusform>لم يتم إرجاع %n مواد</numerusform>
            <numerusform>لم يتم إرجاع %n مادة</numerusform>
            <numerusform>لم يتم إرجاع %n مادة</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n item(s) renewed</source>
        <translation>
            <numerusform>تم تجديد %n مادة</numerusform>
            <numerusform>تم تجديد مادة واحدة</numerusform>
            <numerusform>تم تجديد مادتين</numerusform>
            <numerusform>تم تجديد %n مواد</numerusform>
            <numerusform>تم تجديد %n مادة</numerusform>
            <numerusform>تم تجديد %n مادة</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n item(s) returned</source>
        <translation>
            <numerusform>تم إرجاع %n مادة</numerusform>
            <numerusform>تم إرجاع مادة واحدة</numerusform>
            <numerusform>تم إرجاع مادتين</numerusform>
            <numerusform>تم إرجاع %n مواد</numerusform>
            <numerusform>تم إرجاع %n مادة</numerusform>
            <numerusform>تم إرجاع %n مادة</numerusform>
        </translation>
    </message>
    <message numerus="yes">
        <source>%n renewal(s) requested</source>
        <translation>
            <numerusform>تم طلب تجديد %n مادة</numerusform>
            <numerusform>تم طلب تجديد مادة واحدة</numerusform>
            <numerusform>تم طلب تجديد مادتين</numerusform>
            <numerusform>تم طلب تجديد %n مواد</numerusform>
            <numerusform>تم طلب تجديد %n مادة</numerusform>
            <numerusform>تم طلب تجديد %n مادة</numerusform>
        </translation>
    </message>
    <message>
        <source>* Recorded here offline. The library will confirm it later.</source>
        <translation>* سُجّل هنا دون اتصال. ستؤكده المكتبة لاحقًا.</translation>
    </message>
    <message>
        <source>A condition of use applies: {conditions}</source>
        <translation>يسري شرط للاستخدام: {conditions}</translation>
    </message>
    <message>
        <source>A hold cannot be placed on this item here. Please ask at the desk.</source>
        <translation>لا يمكن حجز هذه المادة هنا. يرجى سؤال مكتب الخدمة.</translation>
    </message>
    <message>
        <source>Account type: {type}</source>
        <translation>نوع الحساب: {type}</translation>
    </message>
    <message>
        <source>Already collected</source>
        <translation>تم استلامه</translation>
    </message>
    <message>
        <source>Already on your card</source>
        <translation>معارة لك من قبل</translation>
    </message>
    <message>
        <source>Another address</source>
        <translation>عنوان آخر</translation>
    </message>
    <message>
        <source>Application name: {name}</source>
        <translation>اسم التطبيق: {name}</translation>
    </message>
    <message>
        <source>Authorisation code: {code}</source>
        <translation>رمز التفويض: {code}</translation>
    </message>
    <message>
        <source>Back</source>
        <translation>رجوع</translation>
    </message>
    <message>
        <source>Borrow</source>
        <translation>استعارة</translation>
    </message>
    <message>
        <source>Borrowed</source>
        <translation>تمت الاستعارة</translation>
    </message>
    <message>
        <source>Cancel hold</source>
        <translation>إلغاء الحجز</translation>
    </message>
    <message>
        <source>Cancel this hold?</source>
        <translation>هل تريد إلغاء هذا الحجز؟</translation>
    </message>
    <message>
        <source>Cancelled</source>
        <translation>ملغى</translation>
    </message>
    <message>
        <source>Card payment: {amount}</source>
        <translation>دفع بالبطاقة: {amount}</translation>
    </message>
    <message>
        <source>Change branch</source>
        <translation>تغيير الفرع</translation>
    </message>
    <message>
        <source>Choose an amount that is more than zero.</source>
        <translation>اختر مبلغًا أكبر من صفر.</translation>
    </message>
    <message>
        <source>Collect at {place}</source>
        <translation>الاستلام من {place}</translation>
    </message>
    <message>
        <source>Credit on your account</source>
        <translation>رصيد لك في حسابك</translation>
    </message>
    <message>
        <source>Deleted</source>
        <translation>تم الحذف</translation>
    </message>
    <message numerus="yes">
        <source>Did you just return %n item(s)?</source>
        <translation>
            <numerusform>هل أرجعت %n مادة للتو؟</numerusform>
            <numerusform>هل أرجعت مادة واحدة للتو؟</numerusform>
            <numerusform>هل أرجعت مادتين للتو؟</numerusform>
            <numerusform>هل أرجعت %n مواد للتو؟</numerusform>
            <numerusform>هل أرجعت %n مادة للتو؟</numerusform>
            <numerusform>هل أرجعت %n مادة للتو؟</numerusform>
        </translation>
    </message>
    <message>
        <source>Did you scan a library card?</source>
        <translation>هل مسحت بطاقة مكتبة؟</translation>
    </message>
    <message>
        <source>Do you agree?</source>
        <translation>هل توافق؟</translation>
    </message>
    <message numerus="yes">
        <source>Due in %n day(s), on {day}</source>
        <translation>
            <numerusform>موعد الإرجاع بعد %n يوم، {day}</numerusform>
            <numerusform>موعد الإرجاع بعد يوم واحد، {day}</numerusform>
            <numerusform>موعد الإرجاع بعد يومين، {day}</numerusform>
            <numerusform>موعد الإرجاع بعد %n أيام، {day}</numerusform>
            <numerusform>موعد الإرجاع بعد %n يومًا، {day}</numerusform>
            <numerusform>موعد الإرجاع بعد %n يوم، {day}</numerusform>
        </translation>
    </message>
    <message>
        <source>Due today</source>
        <translation>موعد الإرجاع اليوم</translation>
    </message>
    <message>
        <source>Due today at {time}</source>
        <translation>موعد الإرجاع اليوم الساعة {time}</translation>
    </message>
    <message>
        <source>Due {day}</source>
        <translation>موعد الإرجاع {day}</translation>
    </message>
    <message>
        <source>Earliest: {due}</source>
        <translation>الأقرب: {due}</translation>
    </message>
    <message>
        <source>Enter your PIN first, then scan this item again.</source>
        <translation>أدخل رقمك السري أولًا، ثم امسح هذه المادة مرة أخرى.</translation>
    </message>
    <message>
        <source>Expired</source>
        <translation>انتهت صلاحيته</translation>
    </message>
    <message>
        <source>Fee: {amount}</source>
        <translation>الرسوم: {amount}</translation>
    </message>
    <message>
        <source>Fees</source>
        <translation>الرسوم</translation>
    </message>
    <message>
        <source>Finish this step first, then scan this item again.</source>
        <translation>أكمل هذه الخطوة أولًا، ثم امسح هذه المادة مرة أخرى.</translation>
    </message>
    <message>
        <source>Hold placed</source>
        <translation>تم الحجز</translation>
    </message>
    <message>
        <source>Hold requested</source>
        <translation>تم طلب الحجز</translation>
    </message>
    <message>
        <source>Holds</source>
        <translation>الحجوزات</translation>
    </message>
    <message>
        <source>I agree</source>
        <translation>أوافق</translation>
    </message>
    <message>
        <source>If it is already on your card, touch Renew.</source>
        <translation>إذا كانت معارة لك، فالمس تجديد.</translation>
    </message>
    <message>
        <source>If so, your summary and receipt will cover that too.</source>
        <translation>إن كان كذلك فسيظهر ذلك في الملخص والإيصال أيضًا.</translation>
    </message>
    <message>
        <source>In transit</source>
        <translation>قيد النقل</translation>
    </message>
    <message>
        <source>It is going to another branch.</source>
        <translation>ستُنقل إلى فرع آخر.</translation>
    </message>
    <message>
        <source>It is too early to renew this item. Try nearer its due date.</source>
        <translation>ما زال الوقت مبكرًا للتجديد. حاول قرب موعد الإرجاع.</translation>
    </message>
    <message>
        <source>It may be ready</source>
        <translation>قد يكون جاهزًا</translation>
    </message>
    <message>
        <source>It stays on your account until the library has checked.</source>
        <translation>تبقى في حسابك حتى تتحقق المكتبة.</translation>
    </message>
    <message>
        <source>It was kept for you until {day}</source>
        <translation>كان محفوظًا لك حتى {day}</translation>
    </message>
    <message>
        <source>Item {barcode}</source>
        <translation>المادة {barcode}</translation>
    </message>
    <message>
        <source>Its fee or condition was not agreed to.</source>
        <translation>لم تتم الموافقة على رسومها أو شرطها.</translation>
    </message>
    <message numerus="yes">
        <source>Last try. A wrong PIN will lock this card here for %n minute(s).</source>
        <translation>
            <numerusform>المحاولة الأخيرة. رقم سري خاطئ سيوقف البطاقة هنا لمدة %n دقيقة.</numerusform>
            <numerusform>المحاولة الأخيرة. رقم سري خاطئ سيوقف البطاقة هنا لمدة دقيقة واحدة.</numerusform>
            <numerusform>المحاولة الأخيرة. رقم سري خاطئ سيوقف البطاقة هنا لمدة دقيقتين.</numerusform>
            <numerusform>المحاولة الأخيرة. رقم سري خاطئ سيوقف البطاقة هنا لمدة %n دقائق.</numerusform>
            <numerusform>المحاولة الأخيرة. رقم سري خاطئ سيوقف البطاقة هنا لمدة %n دقيقة.</numerusform>
            <numerusform>المحاولة الأخيرة. رقم سري خاطئ سيوقف البطاقة هنا لمدة %n دقيقة.</numerusform>
        </translation>
    </message>
    <message>
        <source>Leave it as it is</source>
        <translation>اتركه كما هو</translation>
    </message>
    <message>
        <source>Library fee</source>
        <translation>رسوم المكتبة</translation>
    </message>
    <message>
        <source>Library receipt</source>
        <translation>إيصال المكتبة</translation>
    </message>
    <message>
        <source>Loans</source>
        <translation>الإعارات</translation>
    </message>
    <message>
        <source>Marked as lost</source>
        <translation>مسجلة على أنها مفقودة</translation>
    </message>
    <message>
        <source>Marked as missing</source>
        <translation>مسجلة على أنه لم يُعثر عليها</translation>
    </message>
    <message>
        <source>My account</source>
        <translation>حسابي</translation>
    </message>
    <message>
        <source>Needs your agreement to conditions</source>
        <translation>يتطلب موافقتك على شروط</translation>
    </message>
    <message>
        <source>No</source>
        <translation>لا</translation>
    </message>
    <message>
        <source>No PIN is needed. If that was an item, enter it again.</source>
        <translation>لا حاجة إلى رقم سري. إذا كانت هذه مادة فأدخلها مرة أخرى.</translation>
    </message>
    <message>
        <source>No card is needed at this station.</source>
        <translation>لا حاجة إلى بطاقة في هذا الجهاز.</translation>
    </message>
    <message>
        <source>No card needed</source>
        <translation>لا حاجة إلى البطاقة</translation>
    </message>
    <message>
        <source>No due date</source>
        <translation>لا يوجد موعد للإرجاع</translation>
    </message>
    <message>
        <source>No hold placed</source>
        <translation>لم يتم الحجز</translation>
    </message>
    <message>
        <source>No, it is an item</source>
        <translation>لا، إنها مادة</translation>
    </message>
    <message>
        <source>No, thanks</source>
        <translation>لا، شكرًا</translation>
    </message>
    <message>
        <source>Nobody has answered. Please go to the desk.</source>
        <translation>لم يردّ أحد. يرجى التوجه إلى مكتب الخدمة.</translation>
    </message>
    <message>
        <source>Not borrowed</source>
        <translation>لم تتم الاستعارة</translation>
    </message>
    <message>
        <source>Not done</source>
        <translation>لم يتم التنفيذ</translation>
    </message>
    <message>
        <source>Not now</source>
        <translation>ليس الآن</translation>
    </message>
    <message>
        <source>Not paid</source>
        <translation>لم يتم الدفع</translation>
    </message>
    <message>
        <source>Not ready yet</source>
        <translation>غير جاهز بعد</translation>
    </message>
    <message>
        <source>Not renewed</source>
        <translation>لم يتم التجديد</translation>
    </message>
    <message>
        <source>Not returned</source>
        <translation>لم يتم الإرجاع</translation>
    </message>
    <message>
        <source>Not selected</source>
        <translation>غير محدد</translation>
    </message>
    <message>
        <source>Nothing was charged.</source>
        <translation>لم يُخصم أي مبلغ.</translation>
    </message>
    <message>
        <source>Number {place} in the queue</source>
        <translation>رقمك في قائمة الانتظار {place}</translation>
    </message>
    <message>
        <source>On hold</source>
        <translation>محجوز</translation>
    </message>
    <message>
        <source>One moment…</source>
        <translation>لحظة من فضلك…</translation>
    </message>
    <message>
        <source>Ordered from another library</source>
        <translation>طُلب من مكتبة أخرى</translation>
    </message>
    <message>
        <source>Overdue</source>
        <translation>متأخرة</translation>
    </message>
    <message>
        <source>Overdue since {day}</source>
        <translation>متأخرة منذ {day}</translation>
    </message>
    <message>
        <source>Paid</source>
        <translation>تم الدفع</translation>
    </message>
    <message>
        <source>Pay fees</source>
        <translation>دفع الرسوم</translation>
    </message>
    <message>
        <source>Pay {amount}?</source>
        <translation>هل تريد دفع {amount}؟</translation>
    </message>
    <message>
        <source>Place a hold</source>
        <translation>حجز مادة</translation>
    </message>
    <message>
        <source>Please answer before you scan anything else.</source>
        <translation>يرجى الإجابة قبل مسح أي شيء آخر.</translation>
    </message>
    <message>
        <source>Please ask at the desk.</source>
        <translation>يرجى سؤال مكتب الخدمة.</translation>
    </message>
    <message>
        <source>Please leave it here.</source>
        <translation>يرجى تركها هنا.</translation>
    </message>
    <message>
        <source>Please return it as soon as you can.</source>
        <translation>يرجى إرجاعها في أقرب وقت.</translation>
    </message>
    <message>
        <source>Please take it to the desk</source>
        <translation>يرجى أخذها إلى مكتب الخدمة</translation>
    </message>
    <message>
        <source>Please take your items to the desk to be checked.</source>
        <translation>يرجى أخذ موادك إلى مكتب الخدمة للتحقق منها.</translation>
    </message>
    <message>
        <source>Please take your printout.</source>
        <translation>يرجى أخذ الورقة المطبوعة.</translation>
    </message>
    <message>
        <source>Please take your receipt.</source>
        <translation>يرجى أخذ إيصالك.</translation>
    </message>
    <message>
        <source>Put it here: {bin}</source>
        <translation>ضعها هنا: {bin}</translation>
    </message>
    <message>
        <source>Put it in the holds bin</source>
        <translation>ضعها في صندوق الحجوزات</translation>
    </message>
    <message>
        <source>Put it in the returns bin</source>
        <translation>ضعها في صندوق الإرجاع</translation>
    </message>
    <message>
        <source>Put it in the shelving bin</source>
        <translation>ضعها في صندوق الترفيف</translation>
    </message>
    <message>
        <source>Put it in the transit bin</source>
        <translation>ضعها في صندوق النقل</translation>
    </message>
    <message>
        <source>Put the printed slip inside it.</source>
        <translation>ضع القسيمة المطبوعة داخلها.</translation>
    </message>
    <message>
        <source>Ready to collect</source>
        <translation>جاهز للاستلام</translation>
    </message>
    <message>
        <source>Ready to collect until {day}</source>
        <translation>جاهز للاستلام حتى {day}</translation>
    </message>
    <message>
        <source>Recalled</source>
        <translation>مطلوب إرجاعها</translation>
    </message>
    <message>
        <source>Reference: {reference}</source>
        <translation>المرجع: {reference}</translation>
    </message>
    <message>
        <source>Renew</source>
        <translation>تجديد</translation>
    </message>
    <message>
        <source>Renew it instead?</source>
        <translation>هل تريد تجديدها؟</translation>
    </message>
    <message>
        <source>Renew it, or borrow it?</source>
        <translation>هل تريد تجديدها أم استعارتها؟</translation>
    </message>
    <message>
        <source>Renew it?</source>
        <translation>هل تريد تجديدها؟</translation>
    </message>
    <message>
        <source>Renewal requested</source>
        <translation>تم طلب التجديد</translation>
    </message>
    <message>
        <source>Renewed</source>
        <translation>تم التجديد</translation>
    </message>
    <message>
        <source>Reported as returned</source>
        <translation>أُبلغ عن إرجاعها</translation>
    </message>
    <message>
        <source>Return</source>
        <translation>إرجاع</translation>
    </message>
    <message>
        <source>Returned</source>
        <translation>تم الإرجاع</translation>
    </message>
    <message>
        <source>Scan an item to request it</source>
        <translation>امسح مادة لحجزها</translation>
    </message>
    <message>
        <source>Scan items to keep longer</source>
        <translation>امسح المواد لتحتفظ بها مدة أطول</translation>
    </message>
    <message>
        <source>Scan your card first.</source>
        <translation>امسح بطاقتك أولًا.</translation>
    </message>
    <message>
        <source>Selected</source>
        <translation>محدد</translation>
    </message>
    <message>
        <source>Someone is waiting for it.</source>
        <translation>هناك من ينتظرها.</translation>
    </message>
    <message>
        <source>Someone is waiting for this item. Please return it by its due date.</source>
        <translation>هناك من ينتظر هذه المادة. يرجى إرجاعها في موعدها.</translation>
    </message>
    <message>
        <source>Someone is waiting for this item. Please take it to the desk.</source>
        <translation>هناك من ينتظر هذه المادة. يرجى أخذها إلى مكتب الخدمة.</translation>
    </message>
    <message>
        <source>Speech is on. Plus and minus move, Enter chooses, slash goes back, and star repeats.</source>
        <translation>النطق مفعّل. زائد وناقص للتنقل، ومفتاح الإدخال للاختيار، والشرطة المائلة للرجوع، والنجمة للتكرار.</translation>
    </message>
    <message>
        <source>Staff are on their way.</source>
        <translation>الموظفون في الطريق إليك.</translation>
    </message>
    <message>
        <source>Staff cannot be called just now. Please go to the desk.</source>
        <translation>لا يمكن استدعاء الموظفين الآن. يرجى التوجه إلى مكتب الخدمة.</translation>
    </message>
    <message>
        <source>Staff need to check this payment. Do not pay again; ask at the desk.</source>
        <translation>يجب أن يتحقق الموظفون من هذه الدفعة. لا تدفع مرة أخرى، واسأل مكتب الخدمة.</translation>
    </message>
    <message>
        <source>Status: {status}</source>
        <translation>الحالة: {status}</translation>
    </message>
    <message>
        <source>Suspended</source>
        <translation>معلّق</translation>
    </message>
    <message>
        <source>Take books and more home</source>
        <translation>خذ الكتب وغيرها إلى البيت</translation>
    </message>
    <message>
        <source>Thank you!</source>
        <translation>شكرًا لك!</translation>
    </message>
    <message>
        <source>That barcode could not be read. Please scan it again.</source>
        <translation>تعذرت قراءة الرمز الشريطي. يرجى مسحه مرة أخرى.</translation>
    </message>
    <message>
        <source>That card or PIN is not right. Try again, or ask at the desk.</source>
        <translation>البطاقة أو الرقم السري غير صحيح. حاول مرة أخرى أو اسأل مكتب الخدمة.</translation>
    </message>
    <message>
        <source>That did not work. Please ask at the desk.</source>
        <translation>لم تنجح العملية. يرجى سؤال مكتب الخدمة.</translation>
    </message>
    <message>
        <source>That does not look like an item. Scan it again, or take it to the desk.</source>
        <translation>لا يبدو أن هذه مادة. أعد مسحها أو خذها إلى مكتب الخدمة.</translation>
    </message>
    <message>
        <source>That fee is not among the unpaid ones. Please check the account.</source>
        <translation>هذا الرسم ليس من الرسوم غير المدفوعة. يرجى مراجعة الحساب.</translation>
    </message>
    <message>
        <source>That is all we can lend while offline. Please take this to the desk.</source>
        <translation>هذا أقصى ما نعيره دون اتصال. يرجى أخذها إلى مكتب الخدمة.</translation>
    </message>
    <message>
        <source>That is more than is owed. Please choose a smaller amount.</source>
        <translation>هذا أكثر من المستحق. يرجى اختيار مبلغ أقل.</translation>
    </message>
    <message>
        <source>That is not an email address. Please check it.</source>
        <translation>هذا ليس عنوان بريد إلكتروني. يرجى التحقق منه.</translation>
    </message>
    <message>
        <source>That is the publisher&apos;s barcode. Scan the one on the library&apos;s label.</source>
        <translation>هذا رمز الناشر. امسح الرمز الموجود على ملصق المكتبة.</translation>
    </message>
    <message>
        <source>That scan was not taken. Scan it again.</source>
        <translation>لم يُسجَّل هذا المسح. أعد المسح.</translation>
    </message>
    <message>
        <source>The card reader is not working. Please pay at the desk.</source>
        <translation>قارئ البطاقات لا يعمل. يرجى الدفع في مكتب الخدمة.</translation>
    </message>
    <message>
        <source>The card was declined.</source>
        <translation>رُفضت البطاقة.</translation>
    </message>
    <message>
        <source>The card&apos;s details are missing. Ask for them at the desk.</source>
        <translation>بيانات البطاقة غير متوفرة. يمكنك طلبها من مكتب الخدمة.</translation>
    </message>
    <message>
        <source>The library cannot be told which fees to pay. Please pay an amount.</source>
        <translation>لا يمكن تحديد الرسوم المراد دفعها للمكتبة. يرجى دفع مبلغ.</translation>
    </message>
    <message>
        <source>The receipt for your payment will be sent by email.</source>
        <translation>سيُرسَل إيصال الدفع بالبريد الإلكتروني.</translation>
    </message>
    <message>
        <source>This item cannot be renewed here. Please ask at the desk.</source>
        <translation>لا يمكن تجديد هذه المادة هنا. يرجى سؤال مكتب الخدمة.</translation>
    </message>
    <message>
        <source>This item cannot be returned here. Please take it to the desk.</source>
        <translation>لا يمكن إرجاع هذه المادة هنا. يرجى أخذها إلى مكتب الخدمة.</translation>
    </message>
    <message>
        <source>Volume {step} of {steps}</source>
        <translation>مستوى الصوت {step} من {steps}</translation>
    </message>
    <message>
        <source>Your call was cancelled.</source>
        <translation>تم إلغاء طلبك.</translation>
    </message>
    <message>
        <source>checking</source>
        <translation>حساب جارٍ</translation>
    </message>
    <message>
        <source>credit</source>
        <translation>ائتمان</translation>
    </message>
    <message>
        <source>prepaid</source>
        <translation>مسبق الدفع</translation>
    </message>
    <message>
        <source>unknown</source>
        <translation>غير معروف</translation>
    </message>
    <message>
        <source>{day} at {time}</source>
        <translation>{day} الساعة {time}</translation>
    </message>
    <message>
        <source>The library already has this payment. Do not pay it again.</source>
        <translation>استلمت المكتبة هذه الدفعة من قبل. لا تدفعها مرة أخرى.</translation>
    </message>
    <message>
        <source>The library cannot find this hold. Please ask at the desk.</source>
        <translation>لم تجد المكتبة هذا الحجز. يرجى سؤال مكتب الخدمة.</translation>
    </message>
    <message>
        <source>The library cannot supply it</source>
        <translation>يتعذر على المكتبة توفيره</translation>
    </message>
    <message>
        <source>The library did not accept this payment. Please pay at the desk.</source>
        <translation>لم تقبل المكتبة هذه الدفعة. يرجى الدفع في مكتب الخدمة.</translation>
    </message>
    <message>
        <source>The library does not know this card. Please ask at the desk.</source>
        <translation>هذه البطاقة غير معروفة لدى المكتبة. يرجى سؤال مكتب الخدمة.</translation>
    </message>
    <message>
        <source>The library does not know this item. Please ask at the desk.</source>
        <translation>هذه المادة غير معروفة لدى المكتبة. يرجى سؤال مكتب الخدمة.</translation>
    </message>
    <message>
        <source>The library does not know this item. Please take it to the desk.</source>
        <translation>هذه المادة غير معروفة لدى المكتبة. يرجى أخذها إلى مكتب الخدمة.</translation>
    </message>
    <message>
        <source>The library has not confirmed this return. Staff have been told.</source>
        <translation>لم تؤكد المكتبة هذا الإرجاع. تم إبلاغ الموظفين.</translation>
    </message>
    <message>
        <source>The library has not confirmed this. Please ask at the desk.</source>
        <translation>لم تؤكد المكتبة ذلك. يرجى سؤال مكتب الخدمة.</translation>
    </message>
    <message>
        <source>The library has still to confirm it. Check your account later.</source>
        <translation>لم تؤكد المكتبة ذلك بعد. راجع حسابك لاحقًا.</translation>
    </message>
    <message>
        <source>The library needs it back.</source>
        <translation>تحتاج المكتبة إلى استعادتها.</translation>
    </message>
    <message>
        <source>The library system is busy. Please try again in a moment.</source>
        <translation>نظام المكتبة مشغول. يرجى المحاولة بعد قليل.</translation>
    </message>
    <message>
        <source>The old due date still applies.</source>
        <translation>ما زال موعد الإرجاع السابق ساريًا.</translation>
    </message>
    <message>
        <source>The payment was cancelled.</source>
        <translation>أُلغي الدفع.</translation>
    </message>
    <message>
        <source>The receipt could not be printed. All is recorded.</source>
        <translation>تعذرت طباعة الإيصال. تم تسجيل كل شيء.</translation>
    </message>
    <message>
        <source>The receipt could not be sent. All is recorded.</source>
        <translation>تعذر إرسال الإيصال. تم تسجيل كل شيء.</translation>
    </message>
    <message>
        <source>The security tag could not be released. Please take this to the desk.</source>
        <translation>تعذر إلغاء شريحة الأمان. يرجى أخذها إلى مكتب الخدمة.</translation>
    </message>
    <message>
        <source>The station&apos;s data cannot be opened. See its log.</source>
        <translation>تعذر فتح بيانات الجهاز. راجع سجله.</translation>
    </message>
    <message>
        <source>This card has fees to pay first. Please ask at the desk.</source>
        <translation>على هذه البطاقة رسوم يجب دفعها أولًا. يرجى سؤال مكتب الخدمة.</translation>
    </message>
    <message>
        <source>There is a block on this card. Please ask at the desk.</source>
        <translation>هذه البطاقة موقوفة. يرجى سؤال مكتب الخدمة.</translation>
    </message>
    <message>
        <source>This balance may be out of date.</source>
        <translation>قد لا يكون هذا الرصيد محدّثًا.</translation>
    </message>
    <message>
        <source>This cannot be done here. Please ask at the desk.</source>
        <translation>لا يمكن إجراء ذلك هنا. يرجى سؤال مكتب الخدمة.</translation>
    </message>
    <message>
        <source>This cannot be done while the station is offline. Please ask at the desk.</source>
        <translation>لا يمكن إجراء ذلك دون اتصال. يرجى سؤال مكتب الخدمة.</translation>
    </message>
    <message>
        <source>This cannot be shown here.</source>
        <translation>لا يمكن عرض ذلك هنا.</translation>
    </message>
    <message>
        <source>This card cannot be used for this item. Please ask at the desk.</source>
        <translation>لا يمكن استخدام هذه البطاقة لهذه المادة. يرجى سؤال مكتب الخدمة.</translation>
    </message>
    <message>
        <source>This card has expired. Please renew it at the desk.</source>
        <translation>انتهت صلاحية هذه البطاقة. يرجى تجديدها في مكتب الخدمة.</translation>
    </message>
    <message>
        <source>This costs {amount}, which will be added to your account.</source>
        <translation>التكلفة {amount}، وستُضاف إلى حسابك.</translation>
    </message>
    <message>
        <source>This hold can no longer be changed here. Please ask at the desk.</source>
        <translation>لم يعد ممكنًا تغيير هذا الحجز هنا. يرجى سؤال مكتب الخدمة.</translation>
    </message>
    <message>
        <source>This hold cannot be cancelled here. Please ask at the desk.</source>
        <translation>لا يمكن إلغاء هذا الحجز هنا. يرجى سؤال مكتب الخدمة.</translation>
    </message>
    <message>
        <source>This hold cannot be changed here. Please ask at the desk.</source>
        <translation>لا يمكن تغيير هذا الحجز هنا. يرجى سؤال مكتب الخدمة.</translation>
    </message>
    <message>
        <source>This item cannot be lent now. Please take it to the desk.</source>
        <translation>لا يمكن إعارة هذه المادة الآن. يرجى أخذها إلى مكتب الخدمة.</translation>
    </message>
    <message>
        <source>This item has a fee or a condition. Agree to it to go on.</source>
        <translation>على هذه المادة رسوم أو شرط. وافق للمتابعة.</translation>
    </message>
    <message>
        <source>This item has no renewals left. Please return it by its due date.</source>
        <translation>لم تبقَ تجديدات لهذه المادة. يرجى إرجاعها في موعدها.</translation>
    </message>
    <message>
        <source>This item is for use in the library only.</source>
        <translation>هذه المادة للاستخدام داخل المكتبة فقط.</translation>
    </message>
    <message>
        <source>This item is for use in the library. Please leave it here.</source>
        <translation>هذه المادة للاطلاع داخل المكتبة. يرجى تركها هنا.</translation>
    </message>
    <message>
        <source>This item is not borrowed. Please take it to the desk.</source>
        <translation>لم تتم استعارة هذه المادة. يرجى أخذها إلى مكتب الخدمة.</translation>
    </message>
    <message>
        <source>This item is not borrowed. Scan your card first.</source>
        <translation>لم تتم استعارة هذه المادة. امسح بطاقتك أولًا.</translation>
    </message>
    <message>
        <source>This item is not on loan, so it cannot be renewed. Please ask at the desk.</source>
        <translation>هذه المادة غير معارة، فلا يمكن تجديدها. يرجى سؤال مكتب الخدمة.</translation>
    </message>
    <message>
        <source>This item is still on loan. Please take it to the desk.</source>
        <translation>هذه المادة ما زالت معارة. يرجى أخذها إلى مكتب الخدمة.</translation>
    </message>
    <message>
        <source>This item was not on loan. You can leave it here.</source>
        <translation>لم تكن هذه المادة معارة. يمكنك تركها هنا.</translation>
    </message>
    <message>
        <source>This station is out of service. Please go to the desk.</source>
        <translation>هذا الجهاز خارج الخدمة. يرجى التوجه إلى مكتب الخدمة.</translation>
    </message>
    <message>
        <source>This visit has ended. Start again to scan more.</source>
        <translation>انتهت هذه الزيارة. ابدأ من جديد لمسح المزيد.</translation>
    </message>
    <message>
        <source>To borrow, scan your card first. To return, touch Return.</source>
        <translation>للاستعارة امسح بطاقتك أولًا. للإرجاع المس «إرجاع».</translation>
    </message>
    <message>
        <source>To return this item, touch Return.</source>
        <translation>لإرجاع هذه المادة المس «إرجاع».</translation>
    </message>
    <message>
        <source>To: {place}</source>
        <translation>إلى: {place}</translation>
    </message>
    <message numerus="yes">
        <source>Too many wrong tries. Try again in %n minute(s), or ask at the desk.</source>
        <translation>
            <numerusform>محاولات خاطئة كثيرة. حاول بعد %n دقيقة أو اسأل مكتب الخدمة.</numerusform>
            <numerusform>محاولات خاطئة كثيرة. حاول بعد دقيقة واحدة أو اسأل مكتب الخدمة.</numerusform>
            <numerusform>محاولات خاطئة كثيرة. حاول بعد دقيقتين أو اسأل مكتب الخدمة.</numerusform>
            <numerusform>محاولات خاطئة كثيرة. حاول بعد %n دقائق أو اسأل مكتب الخدمة.</numerusform>
            <numerusform>محاولات خاطئة كثيرة. حاول بعد %n دقيقة أو اسأل مكتب الخدمة.</numerusform>
            <numerusform>محاولات خاطئة كثيرة. حاول بعد %n دقيقة أو اسأل مكتب الخدمة.</numerusform>
        </translation>
    </message>
    <message>
        <source>Too many wrong tries. Wait a while, or ask at the desk.</source>
        <translation>محاولات خاطئة كثيرة. انتظر قليلًا أو اسأل مكتب الخدمة.</translation>
    </message>
    <message>
        <source>Unknown barcode</source>
        <translation>رمز شريطي غير معروف</translation>
    </message>
    <message>
        <source>Unreadable barcode</source>
        <translation>رمز شريطي غير مقروء</translation>
    </message>
    <message>
        <source>Untitled item</source>
        <translation>مادة بلا عنوان</translation>
    </message>
    <message>
        <source>Waiting for your answer</source>
        <translation>في انتظار إجابتك</translation>
    </message>
    <message>
        <source>Was not on loan</source>
        <translation>لم تكن معارة</translation>
    </message>
    <message>
        <source>We could not sign you in while offline. Check your card and PIN, or ask at the desk.</source>
        <translation>تعذر تسجيل دخولك دون اتصال. تحقق من بطاقتك ورقمك السري أو اسأل مكتب الخدمة.</translation>
    </message>
    <message>
        <source>We open again on {day} at {time}.</source>
        <translation>نفتح من جديد يوم {day} الساعة {time}.</translation>
    </message>
    <message>
        <source>Where shall we send it?</source>
        <translation>إلى أين نرسله؟</translation>
    </message>
    <message>
        <source>Where will you collect it?</source>
        <translation>من أين ستستلمه؟</translation>
    </message>
    <message>
        <source>Yes, I did</source>
        <translation>نعم، أنا</translation>
    </message>
    <message>
        <source>Yes, it is a card</source>
        <translation>نعم، إنها بطاقة</translation>
    </message>
    <message>
        <source>Yes, pay</source>
        <translation>نعم، ادفع</translation>
    </message>
    <message>
        <source>You already have a hold on this item. Find it in your account.</source>
        <translation>لديك حجز على هذه المادة. تجده في حسابك.</translation>
    </message>
    <message>
        <source>You already have this item.</source>
        <translation>هذه المادة معك بالفعل.</translation>
    </message>
    <message>
        <source>You already have this item. You can renew it instead.</source>
        <translation>هذه المادة معك بالفعل. يمكنك تجديدها.</translation>
    </message>
    <message numerus="yes">
        <source>You have %n hold(s) ready to collect.</source>
        <translation>
            <numerusform>لديك %n حجز جاهز للاستلام.</numerusform>
            <numerusform>لديك حجز واحد جاهز للاستلام.</numerusform>
            <numerusform>لديك حجزان جاهزان للاستلام.</numerusform>
            <numerusform>لديك %n حجوزات جاهزة للاستلام.</numerusform>
            <numerusform>لديك %n حجزًا جاهزًا للاستلام.</numerusform>
            <numerusform>لديك %n حجز جاهز للاستلام.</numerusform>
        </translation>
    </message>
    <message>
        <source>You have a credit of {amount}.</source>
        <translation>لديك رصيد قدره {amount}</translation>
    </message>
    <message>
        <source>You have already scanned this item.</source>
        <translation>سبق أن مسحت هذه المادة.</translation>
    </message>
    <message>
        <source>You have as many loans as you may. Return something first.</source>
        <translation>بلغت الحد الأقصى للإعارات. أرجع شيئًا أولًا.</translation>
    </message>
    <message>
        <source>You have been signed out.</source>
        <translation>تم تسجيل خروجك.</translation>
    </message>
    <message>
        <source>You have no fees.</source>
        <translation>لا توجد عليك رسوم.</translation>
    </message>
    <message>
        <source>You have no holds.</source>
        <translation>ليست لديك حجوزات.</translation>
    </message>
    <message>
        <source>You have no loans.</source>
        <translation>ليست لديك إعارات.</translation>
    </message>
    <message>
        <source>You have nothing to pay.</source>
        <translation>لا توجد عليك مستحقات.</translation>
    </message>
    <message>
        <source>You owe {amount}.</source>
        <translation>المستحق عليك {amount}</translation>
    </message>
    <message>
        <source>You paid {amount}. Thank you!</source>
        <translation>دفعت {amount}. شكرًا لك!</translation>
    </message>
    <message>
        <source>You will lose your place.</source>
        <translation>ستفقد دورك.</translation>
    </message>
    <message>
        <source>You will need a bank card or a phone that can pay.</source>
        <translation>ستحتاج إلى بطاقة مصرفية أو هاتف يدعم الدفع.</translation>
    </message>
    <message>
        <source>Your account cannot be shown just now.</source>
        <translation>لا يمكن عرض حسابك الآن.</translation>
    </message>
    <message>
        <source>Your account could not be printed.</source>
        <translation>تعذرت طباعة حسابك.</translation>
    </message>
    <message>
        <source>Your hold is cancelled.</source>
        <translation>أُلغي حجزك.</translation>
    </message>
    <message>
        <source>Your hold is changed.</source>
        <translation>تم تغيير حجزك.</translation>
    </message>
    <message>
        <source>Your receipt will be sent by email.</source>
        <translation>سيُرسل إيصالك بالبريد الإلكتروني.</translation>
    </message>
    <message>
        <source>fees</source>
        <translation>الرسوم</translation>
    </message>
    <message>
        <source>holds</source>
        <translation>الحجوزات</translation>
    </message>
    <message>
        <source>loans</source>
        <translation>الإعارات</translation>
    </message>
    <message>
        <source>renewals</source>
        <translation>التجديد</translation>
    </message>
    <message>
        <source>{amount} paid</source>
        <translation>تم دفع {amount}</translation>
    </message>
</context>
</TS>
