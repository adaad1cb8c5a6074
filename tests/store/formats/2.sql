-- A journal as format 2 stores it. Never edit this: add a file for each new format.
BEGIN TRANSACTION;
CREATE TABLE "_sqlite_migrations" (
   "id" INTEGER PRIMARY KEY,
   "migration_set" TEXT,
   "name" TEXT,
   "applied_at" TEXT
);
INSERT INTO "_sqlite_migrations" VALUES(1,'kiosk','first_schema','2026-12-21 06:28:30.266307+00:00');
INSERT INTO "_sqlite_migrations" VALUES(2,'kiosk','iso_minor_units','2026-12-21 17:04:25.790654+00:00');
CREATE TABLE alerts (key TEXT PRIMARY KEY, text TEXT NOT NULL, since REAL NOT NULL);
INSERT INTO "alerts" VALUES('printer','The printer is out of paper.',1803913207.0);
CREATE TABLE blocked_cards (card_hash BLOB PRIMARY KEY) WITHOUT ROWID;
INSERT INTO "blocked_cards" VALUES(X'C45CC8E0E8F968AB9008BDCF3658BC3B');
CREATE TABLE boots (
    boot TEXT PRIMARY KEY, epoch REAL NOT NULL, source TEXT NOT NULL, doubt_until REAL NOT NULL
);
INSERT INTO "boots" VALUES('boot-1',1803913207.0,'server',0.0);
CREATE TABLE charges (key TEXT PRIMARY KEY, body TEXT NOT NULL);
INSERT INTO "charges" VALUES('k00000000000000000000','{"key":"k00000000000000000000","card":"21000000000011","amount":{"minor":100,"currency":"USD"},"stamp":{"at":"2027-03-01T15:00:07Z","boot":"boot-1","uptime_seconds":0.0,"doubtful":false},"process":"0000000000000000","terminal_id":"pi_1"}');
CREATE TABLE entries (
    id INTEGER PRIMARY KEY,
    revision INTEGER NOT NULL,
    position INTEGER NOT NULL,
    reference TEXT NOT NULL UNIQUE,
    action TEXT NOT NULL,
    state TEXT NOT NULL,
    library TEXT NOT NULL,
    lane TEXT,
    holds_back INTEGER NOT NULL,
    occurred_at REAL NOT NULL,
    stamped_here INTEGER NOT NULL,
    closed_at REAL,
    watched INTEGER NOT NULL,
    words TEXT NOT NULL,
    body TEXT NOT NULL
);
INSERT INTO "entries" VALUES(1,1,1803913207000000,'k7f6d9261a64e0b550054','checkout','done','','item:31000000000013',0,1803913207.0,1,1803913207.0,0,'21000000000011 31000000000013','{"action":"checkout","stamp":{"at":"2027-03-01T15:00:07Z","boot":"boot-1","uptime_seconds":0.0,"doubtful":false},"state":"done","reference":"k7f6d9261a64e0b550054","id":1,"revision":1,"position":1803913207000000,"library":"","card":"21000000000011","patron":{"value":"id-21000000000011","agency":null},"aliases":[],"unverified":false,"item":"31000000000013","due":"2027-03-22T15:00:07Z","amount_in_doubt":false,"route":"unknown","pending":false,"detail":"","applied":true,"in_doubt":false,"acknowledged":false,"misapplied":false,"restored":false,"overruled":[],"tried":{"at":"2027-03-01T15:00:07Z","boot":"boot-1","uptime_seconds":0.0,"doubtful":false},"failed_tries":0,"finished_at":"2027-03-01T15:00:07Z","history":[{"at":"2027-03-01T15:00:07Z","state":"unsure","text":"Sent.","staff":null},{"at":"2027-03-01T15:00:07Z","state":"done","text":"","staff":null}]}');
INSERT INTO "entries" VALUES(2,0,1803913207000000,'k05e7e9de01eca0c6ba5d','pay','refused','','pay:21000000000011',0,1803913207.0,1,1803913207.0,0,'21000000000011','{"action":"pay","stamp":{"at":"2027-03-01T15:00:07Z","boot":"boot-1","uptime_seconds":0.0,"doubtful":false},"state":"refused","reference":"k05e7e9de01eca0c6ba5d","id":2,"revision":0,"position":1803913207000000,"library":"","card":"21000000000011","patron":{"value":"id-21000000000011","agency":null},"aliases":[],"unverified":false,"amount":{"minor":5000,"currency":"USD"},"amount_in_doubt":false,"method":"cash","route":"unknown","pending":false,"reason":"more_than_owed","detail":"","applied":false,"in_doubt":false,"acknowledged":false,"misapplied":false,"restored":false,"overruled":[],"failed_tries":0,"finished_at":"2027-03-01T15:00:07Z","history":[{"at":"2027-03-01T15:00:07Z","state":"refused","text":"","staff":null}]}');
INSERT INTO "entries" VALUES(3,1,1803913207000001,'k1789c5119bc6b5d57442','pay','unsure','','pay:21000000000011',1,1803913207.0,1,NULL,0,'21000000000011','{"action":"pay","stamp":{"at":"2027-03-01T15:00:07Z","boot":"boot-1","uptime_seconds":0.0,"doubtful":false},"state":"unsure","reference":"k1789c5119bc6b5d57442","id":3,"revision":1,"position":1803913207000001,"library":"","card":"21000000000011","patron":{"value":"id-21000000000011","agency":null},"aliases":[],"unverified":false,"amount":{"minor":250,"currency":"USD"},"amount_in_doubt":false,"method":"cash","route":"unknown","pending":false,"detail":"lost request","applied":false,"in_doubt":true,"acknowledged":false,"misapplied":false,"restored":false,"overruled":[],"before":{"on_loan":null,"due":null,"renewals":null,"borrower":null,"loaned_at":null,"owed":{"minor":1000,"currency":"USD"},"references":[],"from_account":false},"tried":{"at":"2027-03-01T15:00:07Z","boot":"boot-1","uptime_seconds":0.0,"doubtful":false},"failed_tries":0,"history":[{"at":"2027-03-01T15:00:07Z","state":"unsure","text":"Sent.","staff":null},{"at":"2027-03-01T15:00:07Z","state":"unsure","text":"lost request","staff":null}]}');
INSERT INTO "entries" VALUES(4,0,1803913207000002,'ka6cb74ad4fc9d56edd6a','checkin','queued','','item:31000000000013',1,1803913207.0,1,NULL,0,'31000000000013','{"action":"checkin","stamp":{"at":"2027-03-01T15:00:07Z","boot":"boot-1","uptime_seconds":0.0,"doubtful":false},"state":"queued","reference":"ka6cb74ad4fc9d56edd6a","id":4,"revision":0,"position":1803913207000002,"library":"","aliases":[],"unverified":false,"item":"31000000000013","amount_in_doubt":false,"route":"unknown","pending":false,"detail":"The library was out of reach.","applied":false,"in_doubt":false,"acknowledged":false,"misapplied":false,"restored":false,"overruled":[],"failed_tries":0,"history":[{"at":"2027-03-01T15:00:07Z","state":"queued","text":"The library was out of reach.","staff":null}]}');
INSERT INTO "entries" VALUES(5,0,1803913207000003,'k6b43c6859d8f8e3461fe','checkout','queued','','item:31000000000021',1,1803913207.0,1,NULL,0,'21000000000011 31000000000021','{"action":"checkout","stamp":{"at":"2027-03-01T15:00:07Z","boot":"boot-1","uptime_seconds":0.0,"doubtful":false},"state":"queued","reference":"k6b43c6859d8f8e3461fe","id":5,"revision":0,"position":1803913207000003,"library":"","card":"21000000000011","patron":{"value":"id-21000000000011","agency":null},"aliases":[],"unverified":false,"item":"31000000000021","due":"2027-03-22T23:59:59-05:00","amount_in_doubt":false,"route":"unknown","pending":false,"detail":"The library was out of reach.","applied":false,"in_doubt":false,"acknowledged":false,"misapplied":false,"restored":false,"overruled":[],"failed_tries":0,"history":[{"at":"2027-03-01T15:00:07Z","state":"queued","text":"The library was out of reach.","staff":null}]}');
INSERT INTO "entries" VALUES(6,1,1803913207000004,'k1d6c29ecc56aa1d34b8e','checkin','resolved','','item:31000000000039',0,1803913207.0,1,1803913207.0,0,'31000000000039','{"action":"checkin","stamp":{"at":"2027-03-01T15:00:07Z","boot":"boot-1","uptime_seconds":0.0,"doubtful":false},"state":"resolved","reference":"k1d6c29ecc56aa1d34b8e","id":6,"revision":1,"position":1803913207000004,"library":"","aliases":[],"unverified":false,"item":"31000000000039","amount_in_doubt":false,"route":"unknown","pending":false,"detail":"Entered by hand.","applied":false,"in_doubt":false,"acknowledged":false,"misapplied":false,"restored":false,"overruled":[],"failed_tries":0,"finished_at":"2027-03-01T15:00:07Z","history":[{"at":"2027-03-01T15:00:07Z","state":"queued","text":"The library was out of reach.","staff":null},{"at":"2027-03-01T15:00:07Z","state":"resolved","text":"Entered by hand.","staff":"desk"}]}');
INSERT INTO "entries" VALUES(7,0,1801497607000000,'kf1ba7abc339e332de749','pay','queued','','pay:21000000000029',1,1801497607.0,0,NULL,0,'21000000000029','{"action":"pay","stamp":{"at":"2027-02-01T16:00:07Z","boot":null,"uptime_seconds":0.0,"doubtful":false},"state":"queued","reference":"kf1ba7abc339e332de749","id":7,"revision":0,"position":1801497607000000,"library":"","card":"21000000000029","aliases":[],"unverified":false,"staff":"desk","amount":{"minor":100,"currency":"USD"},"amount_in_doubt":false,"method":"imported","route":"unknown","pending":false,"detail":"Imported.","applied":false,"in_doubt":false,"acknowledged":false,"misapplied":false,"restored":false,"overruled":[],"failed_tries":0,"history":[{"at":"2027-03-01T15:00:07Z","state":"queued","text":"Imported.","staff":"desk"}]}');
INSERT INTO "entries" VALUES(8,0,1801497607000000,'k663f9ce37b44f2ec24ae','pay','attention','','pay:21000000000029',1,1801497607.0,0,NULL,0,'21000000000029','{"action":"pay","stamp":{"at":"2027-02-01T16:00:07Z","boot":null,"uptime_seconds":0.0,"doubtful":false},"state":"attention","reference":"k663f9ce37b44f2ec24ae","id":8,"revision":0,"position":1801497607000000,"library":"","card":"21000000000029","aliases":[],"unverified":false,"staff":"desk","amount":{"minor":100,"currency":"USD"},"amount_in_doubt":false,"method":"imported","route":"unknown","pending":false,"concern":"repeated_row","detail":"","applied":false,"in_doubt":false,"acknowledged":false,"misapplied":false,"restored":false,"overruled":[],"failed_tries":0,"history":[{"at":"2027-03-01T15:00:07Z","state":"attention","text":"The imported file has this very row more than once.","staff":null}]}');
INSERT INTO "entries" VALUES(9,1,1801497607000000,'k9d41c07be52a86f31e70','pay','attention','','pay:21000000000045',1,1801497607.0,0,NULL,0,'21000000000045','{"action":"pay","stamp":{"at":"2027-02-01T16:00:07Z","boot":null,"uptime_seconds":0.0,"doubtful":false},"state":"attention","reference":"k9d41c07be52a86f31e70","id":9,"revision":1,"position":1801497607000000,"library":"","card":"21000000000045","aliases":[],"unverified":false,"staff":"desk","amount":{"minor":500,"currency":"HUF"},"amount_in_doubt":true,"method":"imported","route":"unknown","pending":false,"concern":"amount_in_doubt","detail":"It is either 5.00 HUF or 500.00 HUF.","applied":false,"in_doubt":false,"acknowledged":false,"misapplied":false,"restored":false,"overruled":[],"failed_tries":0,"history":[{"at":"2027-03-01T15:00:07Z","state":"queued","text":"Imported.","staff":"desk"},{"at":"2026-12-21T17:04:25.787589Z","state":"attention","text":"An earlier release recorded this payment, and may have miscounted its decimals. It is either 5.00 HUF or 500.00 HUF.","staff":null}]}');
CREATE TABLE facts (name TEXT PRIMARY KEY, value TEXT NOT NULL);
INSERT INTO "facts" VALUES('event_salt','BB0CEC50528A1C66750FC3164FA16EDB');
INSERT INTO "facts" VALUES('key_check','2206cc73f0275cf27c333402e09576bc');
INSERT INTO "facts" VALUES('block_list_loaded_at','2027-03-01T15:00:07+00:00');
CREATE TABLE known_cards (
    card_hash BLOB PRIMARY KEY, pin_hash TEXT, seen_at REAL NOT NULL, body TEXT NOT NULL
);
INSERT INTO "known_cards" VALUES(X'9F86A546B4F1E3F3B6346878B4DB53E1','1$942ac3c41eb79f25ec8e8e4fb9f792d8$f38ac46fc7d05e8a6d7af7e513ba19a7f746f9c487d0bc1ed0d1f798f19072e6',1803913207.0,'{"patron":{"value":"id-21000000000011","agency":null},"signed_in_at":"2027-03-01T15:00:07Z","blocked_from":[],"expires":null,"owed":{"minor":1000,"currency":"USD"}}');
CREATE TABLE known_events (fingerprint BLOB PRIMARY KEY) WITHOUT ROWID;
INSERT INTO "known_events" VALUES(X'096963278B88A725DD707CD4');
INSERT INTO "known_events" VALUES(X'10F884166E1BEB68C26E16E7');
INSERT INTO "known_events" VALUES(X'1E48102B50B2798F2736C9A5');
INSERT INTO "known_events" VALUES(X'1F5A62247A018EA3769F4ABC');
INSERT INTO "known_events" VALUES(X'3FF3D2E66EEFF5281C726289');
INSERT INTO "known_events" VALUES(X'82189796D5ABBA9A00F8876D');
INSERT INTO "known_events" VALUES(X'960712DD05411DDB4384B9F8');
INSERT INTO "known_events" VALUES(X'C04AD18FC19F6F9DF4F2C669');
CREATE TABLE mail_outbox (
    id INTEGER PRIMARY KEY, address TEXT, subject TEXT, body TEXT, queued_at REAL
);
INSERT INTO "mail_outbox" VALUES(1,'reader@example.org','Receipt','One book',1803913207.0);
CREATE TABLE outages (
    id INTEGER PRIMARY KEY, library TEXT NOT NULL, began REAL NOT NULL, ended REAL
);
CREATE TABLE staff (name TEXT PRIMARY KEY, password_hash TEXT NOT NULL);
INSERT INTO "staff" VALUES('desk','1$ba9990d8ddff91c91aea9a0572c8f3a4$f714c9701a146e484b0de45775c015b22fb2814210f97740034830958172d22e');
CREATE TABLE staff_acts (
    id INTEGER PRIMARY KEY, at REAL NOT NULL, staff TEXT NOT NULL, act TEXT NOT NULL
);
INSERT INTO "staff_acts" VALUES(1,1803913207.0,'desk','resolved entry 6');
INSERT INTO "staff_acts" VALUES(2,1803913207.0,'desk','imported 2 entries');
INSERT INTO "staff_acts" VALUES(3,1803913207.0,'desk','set the password of desk');
CREATE TABLE wrong_tries (
    name_hash BLOB PRIMARY KEY, count INTEGER NOT NULL, last_at REAL NOT NULL
);
INSERT INTO "wrong_tries" VALUES(X'3743DECE167A8A08F0494CC68076F97F',1,1803913207.0);
CREATE UNIQUE INDEX "idx__sqlite_migrations_migration_set_name"
    ON "_sqlite_migrations" ("migration_set", "name");
CREATE INDEX entries_unfinished ON entries (position, id, library, state, occurred_at)
    WHERE closed_at IS NULL;
CREATE INDEX entries_by_lane ON entries (lane, position, id) WHERE lane IS NOT NULL;
CREATE INDEX entries_to_forget ON entries (closed_at)
    WHERE lane IS NOT NULL AND closed_at IS NOT NULL;
CREATE INDEX entries_of_partners ON entries (library) WHERE holds_back AND library != '';
CREATE INDEX entries_watched ON entries (id) WHERE watched;
CREATE INDEX entries_by_time ON entries (occurred_at);
COMMIT;
PRAGMA user_version = 2;
