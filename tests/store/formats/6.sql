-- A journal as format 6 stores it. Never edit this: add a file for each new format.
BEGIN TRANSACTION;
CREATE TABLE "_sqlite_migrations" (
   "id" INTEGER PRIMARY KEY,
   "migration_set" TEXT,
   "name" TEXT,
   "applied_at" TEXT
);
INSERT INTO "_sqlite_migrations" VALUES(1,'kiosk','first_schema','2026-12-21 06:28:30.266307+00:00');
INSERT INTO "_sqlite_migrations" VALUES(2,'kiosk','iso_minor_units','2026-12-21 17:04:25.790654+00:00');
INSERT INTO "_sqlite_migrations" VALUES(3,'kiosk','task_columns','2026-12-24 11:15:00.966484+00:00');
INSERT INTO "_sqlite_migrations" VALUES(4,'kiosk','bulk_changes','2026-12-24 11:15:00.990595+00:00');
INSERT INTO "_sqlite_migrations" VALUES(5,'kiosk','tasks_and_loan_memory','2026-12-24 11:15:01.004787+00:00');
INSERT INTO "_sqlite_migrations" VALUES(6,'kiosk','lane_case_column','2026-12-24 19:48:09.805262+00:00');
INSERT INTO "_sqlite_migrations" VALUES(7,'kiosk','barcodes','2026-12-24 19:48:09.809321+00:00');
INSERT INTO "_sqlite_migrations" VALUES(8,'kiosk','named_fees','2026-12-24 23:53:04.604200+00:00');
INSERT INTO "_sqlite_migrations" VALUES(9,'kiosk','change_feed','2026-12-25 02:19:36.162149+00:00');
CREATE TABLE alerts (key TEXT PRIMARY KEY, text TEXT NOT NULL, since REAL NOT NULL);
CREATE TABLE barcode_shapes (
    kind TEXT NOT NULL, mask TEXT NOT NULL, lead TEXT NOT NULL, PRIMARY KEY (kind, mask, lead)
) WITHOUT ROWID;
INSERT INTO "barcode_shapes" VALUES('card','99999999999999','2100');
INSERT INTO "barcode_shapes" VALUES('item','99999999999999','3100');
CREATE TABLE blocked_cards (card_hash BLOB PRIMARY KEY) WITHOUT ROWID;
CREATE TABLE boots (
    boot TEXT PRIMARY KEY, epoch REAL NOT NULL, source TEXT NOT NULL, doubt_until REAL NOT NULL
, jump_seconds REAL);
INSERT INTO "boots" VALUES('boot-1',1803913207.0,'server',0.0,NULL);
CREATE TABLE bulk_changes (
    token INTEGER PRIMARY KEY,
    first_id INTEGER NOT NULL,
    last_id INTEGER NOT NULL,
    published INTEGER NOT NULL
);
CREATE TABLE bulk_saves (id INTEGER PRIMARY KEY, token INTEGER NOT NULL, body TEXT NOT NULL);
CREATE TABLE changes (
    kind TEXT NOT NULL, id NOT NULL, version INTEGER NOT NULL, PRIMARY KEY (kind, id)
) WITHOUT ROWID;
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
, topics TEXT, joined_ms INTEGER, lane_case TEXT);
INSERT INTO "entries" VALUES(1,1,1803913207000000,'k7f6d9261a64e0b550054','checkout','done','','item:31000000000013',0,1803913207.0,1,1803913207.0,0,'21000000000011 31000000000013','{"action":"checkout","stamp":{"at":"2027-03-01T15:00:07Z","boot":"boot-1","uptime_seconds":0.0,"doubtful":false,"doubt_seconds":0.0},"state":"done","delivery":"applied","reference":"k7f6d9261a64e0b550054","id":1,"revision":1,"position":1803913207000000,"library":"","card":"21000000000011","patron":{"value":"id-21000000000011","agency":null,"origin":null},"aliases":[],"unverified":false,"item":"31000000000013","detail":"","overruled":[],"follow_ups":[],"tried":{"at":"2027-03-01T15:00:07Z","boot":"boot-1","uptime_seconds":0.0,"doubtful":false,"doubt_seconds":0.0},"failed_tries":0,"finished_at":"2027-03-01T15:00:07Z","history":[{"at":"2027-03-01T15:00:07Z","state":"unsure","text":"Sent.","staff":null},{"at":"2027-03-01T15:00:07Z","state":"done","text":"","staff":null}],"due":"2027-03-22T15:00:07Z","pending":false}',NULL,NULL,NULL);
INSERT INTO "entries" VALUES(2,0,1803913207000000,'k05e7e9de01eca0c6ba5d','pay','refused','','pay:21000000000011',0,1803913207.0,1,1803913207.0,0,'21000000000011','{"action":"pay","stamp":{"at":"2027-03-01T15:00:07Z","boot":"boot-1","uptime_seconds":0.0,"doubtful":false,"doubt_seconds":0.0},"state":"refused","delivery":"absent","reference":"k05e7e9de01eca0c6ba5d","id":2,"revision":0,"position":1803913207000000,"library":"","card":"21000000000011","patron":{"value":"id-21000000000011","agency":null,"origin":null},"aliases":[],"unverified":false,"reason":"more_than_owed","detail":"","overruled":[],"follow_ups":[],"failed_tries":0,"finished_at":"2027-03-01T15:00:07Z","history":[{"at":"2027-03-01T15:00:07Z","state":"refused","text":"","staff":null}],"amount":{"minor":5000,"currency":"USD"},"method":"cash","amount_in_doubt":false,"taken_elsewhere":false}',NULL,NULL,NULL);
INSERT INTO "entries" VALUES(3,1,1803913207000001,'k1789c5119bc6b5d57442','pay','unsure','','pay:21000000000011',1,1803913207.0,1,NULL,0,'21000000000011','{"action":"pay","stamp":{"at":"2027-03-01T15:00:07Z","boot":"boot-1","uptime_seconds":0.0,"doubtful":false,"doubt_seconds":0.0},"state":"unsure","delivery":"unanswered","reference":"k1789c5119bc6b5d57442","id":3,"revision":1,"position":1803913207000001,"library":"","card":"21000000000011","patron":{"value":"id-21000000000011","agency":null,"origin":null},"aliases":[],"unverified":false,"detail":"lost request","overruled":[],"follow_ups":[],"before":{"on_loan":null,"due":null,"renewals":null,"borrower":null,"loaned_at":null,"owed":{"minor":1000,"currency":"USD"},"fees_digest":null,"references":[],"from_account":false,"is_lost":false,"is_not_for_loan":false},"tried":{"at":"2027-03-01T15:00:07Z","boot":"boot-1","uptime_seconds":0.0,"doubtful":false,"doubt_seconds":0.0},"failed_tries":0,"history":[{"at":"2027-03-01T15:00:07Z","state":"unsure","text":"Sent.","staff":null},{"at":"2027-03-01T15:00:07Z","state":"unsure","text":"lost request","staff":null}],"amount":{"minor":250,"currency":"USD"},"method":"cash","amount_in_doubt":false,"taken_elsewhere":false}',NULL,NULL,NULL);
INSERT INTO "entries" VALUES(4,0,1803913207000002,'ka6cb74ad4fc9d56edd6a','checkin','queued','','item:31000000000013',1,1803913207.0,1,NULL,0,'31000000000013','{"action":"checkin","stamp":{"at":"2027-03-01T15:00:07Z","boot":"boot-1","uptime_seconds":0.0,"doubtful":false,"doubt_seconds":0.0},"state":"queued","delivery":"absent","reference":"ka6cb74ad4fc9d56edd6a","id":4,"revision":0,"position":1803913207000002,"library":"","aliases":[],"unverified":false,"item":"31000000000013","detail":"The library was out of reach.","overruled":[],"follow_ups":[],"failed_tries":0,"history":[{"at":"2027-03-01T15:00:07Z","state":"queued","text":"The library was out of reach.","staff":null}],"route":"unknown","found_no_loan":false}',NULL,NULL,NULL);
INSERT INTO "entries" VALUES(5,0,1803913207000003,'k6b43c6859d8f8e3461fe','checkout','queued','','item:31000000000021',1,1803913207.0,1,NULL,0,'21000000000011 31000000000021','{"action":"checkout","stamp":{"at":"2027-03-01T15:00:07Z","boot":"boot-1","uptime_seconds":0.0,"doubtful":false,"doubt_seconds":0.0},"state":"queued","delivery":"absent","reference":"k6b43c6859d8f8e3461fe","id":5,"revision":0,"position":1803913207000003,"library":"","card":"21000000000011","patron":{"value":"id-21000000000011","agency":null,"origin":null},"aliases":[],"unverified":false,"item":"31000000000021","detail":"The library was out of reach.","overruled":[],"follow_ups":[],"failed_tries":0,"history":[{"at":"2027-03-01T15:00:07Z","state":"queued","text":"The library was out of reach.","staff":null}],"due":"2027-03-22T23:59:59-05:00","pending":false}',NULL,NULL,NULL);
INSERT INTO "entries" VALUES(6,1,1803913207000004,'k1d6c29ecc56aa1d34b8e','checkin','resolved','','item:31000000000039',0,1803913207.0,1,1803913207.0,0,'31000000000039','{"action":"checkin","stamp":{"at":"2027-03-01T15:00:07Z","boot":"boot-1","uptime_seconds":0.0,"doubtful":false,"doubt_seconds":0.0},"state":"resolved","delivery":"absent","reference":"k1d6c29ecc56aa1d34b8e","id":6,"revision":1,"position":1803913207000004,"library":"","aliases":[],"unverified":false,"item":"31000000000039","detail":"Entered by hand.","overruled":[],"follow_ups":[],"failed_tries":0,"finished_at":"2027-03-01T15:00:07Z","history":[{"at":"2027-03-01T15:00:07Z","state":"queued","text":"The library was out of reach.","staff":null},{"at":"2027-03-01T15:00:07Z","state":"resolved","text":"Entered by hand.","staff":"desk"}],"route":"unknown","found_no_loan":false}',NULL,NULL,NULL);
INSERT INTO "entries" VALUES(7,0,1801497607000000,'kf1ba7abc339e332de749','pay','queued','','pay:21000000000029',1,1801497607.0,0,NULL,0,'21000000000029','{"action":"pay","stamp":{"at":"2027-02-01T16:00:07Z","boot":null,"uptime_seconds":0.0,"doubtful":false,"doubt_seconds":0.0},"state":"queued","delivery":"absent","reference":"kf1ba7abc339e332de749","id":7,"revision":0,"position":1801497607000000,"library":"","card":"21000000000029","aliases":[],"unverified":false,"staff":"desk","detail":"Imported.","overruled":[],"follow_ups":[],"failed_tries":0,"history":[{"at":"2027-03-01T15:00:07Z","state":"queued","text":"Imported.","staff":"desk"}],"amount":{"minor":100,"currency":"USD"},"method":"imported","amount_in_doubt":false,"taken_elsewhere":false}',NULL,NULL,NULL);
INSERT INTO "entries" VALUES(8,0,1801497607000000,'k663f9ce37b44f2ec24ae','pay','attention','','pay:21000000000029',1,1801497607.0,0,NULL,0,'21000000000029','{"action":"pay","stamp":{"at":"2027-02-01T16:00:07Z","boot":null,"uptime_seconds":0.0,"doubtful":false,"doubt_seconds":0.0},"state":"attention","delivery":"absent","reference":"k663f9ce37b44f2ec24ae","id":8,"revision":0,"position":1801497607000000,"library":"","card":"21000000000029","aliases":[],"unverified":false,"staff":"desk","concern":"repeated_row","detail":"","overruled":[],"follow_ups":[],"failed_tries":0,"history":[{"at":"2027-03-01T15:00:07Z","state":"attention","text":"The imported file has this very row more than once.","staff":null}],"amount":{"minor":100,"currency":"USD"},"method":"imported","amount_in_doubt":false,"taken_elsewhere":false}','repeated_row.send',1803913207000,NULL);
INSERT INTO "entries" VALUES(9,1,1801497607000000,'k9d41c07be52a86f31e70','pay','attention','','pay:21000000000045',1,1801497607.0,0,NULL,0,'21000000000045','{"action":"pay","stamp":{"at":"2027-02-01T16:00:07Z","boot":null,"uptime_seconds":0.0,"doubtful":false,"doubt_seconds":0.0},"state":"attention","delivery":"absent","reference":"k9d41c07be52a86f31e70","id":9,"revision":1,"position":1801497607000000,"library":"","card":"21000000000045","aliases":[],"unverified":false,"staff":"desk","concern":"amount_in_doubt","detail":"It is either 5.00 HUF or 500.00 HUF.","overruled":[],"follow_ups":[],"failed_tries":0,"history":[{"at":"2027-03-01T15:00:07Z","state":"queued","text":"Imported.","staff":"desk"},{"at":"2026-12-21T17:04:25.787589Z","state":"attention","text":"An earlier release recorded this payment, and may have miscounted its decimals. It is either 5.00 HUF or 500.00 HUF.","staff":null}],"amount":{"minor":500,"currency":"HUF"},"method":"imported","amount_in_doubt":true,"taken_elsewhere":false}','amount_in_doubt',1797872665788,NULL);
INSERT INTO "entries" VALUES(10,1,1803913207000004,'k4eb6238fd7afa073ab6d','checkout','done','','item:31000000000047',0,1803913207.0,1,1803913207.0,0,'21000000000011 31000000000047','{"action":"checkout","stamp":{"at":"2027-03-01T15:00:07Z","boot":"boot-1","uptime_seconds":0.0,"doubtful":false,"doubt_seconds":0.0},"state":"done","delivery":"applied","reference":"k4eb6238fd7afa073ab6d","id":10,"revision":1,"position":1803913207000004,"library":"","origin":{"agency":"MAIN","address":"4817f3088ea4"},"card":"21000000000011","patron":{"value":"id-21000000000011","agency":null,"origin":{"agency":"MAIN","address":"4817f3088ea4"}},"aliases":[],"unverified":false,"item":"31000000000047","detail":"","overruled":[],"follow_ups":[],"tried":{"at":"2027-03-01T15:00:07Z","boot":"boot-1","uptime_seconds":0.0,"doubtful":false,"doubt_seconds":0.0},"failed_tries":0,"finished_at":"2027-03-01T15:00:07Z","history":[{"at":"2027-03-01T15:00:07Z","state":"unsure","text":"Sent.","staff":null},{"at":"2027-03-01T15:00:07Z","state":"done","text":"","staff":null}],"due":"2027-03-08T15:00:07Z","pending":false}',NULL,NULL,NULL);
INSERT INTO "entries" VALUES(11,1,1803913207000005,'k9de77257a8f4255ae120','renew','done','','item:31000000000047',0,1803913207.0,1,1803913207.0,0,'21000000000011 31000000000047','{"action":"renew","stamp":{"at":"2027-03-01T15:00:07Z","boot":"boot-1","uptime_seconds":0.0,"doubtful":false,"doubt_seconds":0.0},"state":"done","delivery":"applied","reference":"k9de77257a8f4255ae120","id":11,"revision":1,"position":1803913207000005,"library":"","origin":{"agency":"MAIN","address":"4817f3088ea4"},"card":"21000000000011","patron":{"value":"id-21000000000011","agency":null,"origin":{"agency":"MAIN","address":"4817f3088ea4"}},"aliases":[],"unverified":false,"item":"31000000000047","detail":"","overruled":[],"follow_ups":[],"before":{"on_loan":true,"due":"2027-03-08T15:00:07Z","renewals":0,"borrower":null,"loaned_at":null,"owed":null,"fees_digest":null,"references":[],"from_account":true,"is_lost":false,"is_not_for_loan":false},"tried":{"at":"2027-03-01T15:00:07Z","boot":"boot-1","uptime_seconds":0.0,"doubtful":false,"doubt_seconds":0.0},"failed_tries":0,"finished_at":"2027-03-01T15:00:07Z","history":[{"at":"2027-03-01T15:00:07Z","state":"unsure","text":"Sent.","staff":null},{"at":"2027-03-01T15:00:07Z","state":"done","text":"","staff":null}],"due":"2027-03-15T15:00:07Z","pending":false}',NULL,NULL,NULL);
INSERT INTO "entries" VALUES(12,1,1803913207000004,'kd3bf6ec2813526fb80a7','checkin','refused','','item:31000000000054',0,1803913207.0,1,1803913207.0,1,'31000000000054','{"action":"checkin","stamp":{"at":"2027-03-01T15:00:07Z","boot":"boot-1","uptime_seconds":0.0,"doubtful":false,"doubt_seconds":0.0},"state":"refused","delivery":"absent","reference":"kd3bf6ec2813526fb80a7","id":12,"revision":1,"position":1803913207000004,"library":"","origin":{"agency":"MAIN","address":"4817f3088ea4"},"aliases":[],"unverified":false,"item":"31000000000054","reason":"not_on_loan","detail":"","overruled":[],"follow_ups":[],"tried":{"at":"2027-03-01T15:00:07Z","boot":"boot-1","uptime_seconds":0.0,"doubtful":false,"doubt_seconds":0.0},"failed_tries":0,"finished_at":"2027-03-01T15:00:07Z","watch_until":"2027-03-08T15:00:07Z","history":[{"at":"2027-03-01T15:00:07Z","state":"unsure","text":"Sent.","staff":null},{"at":"2027-03-01T15:00:07Z","state":"refused","text":"","staff":null}],"route":"unknown","found_no_loan":false}',NULL,NULL,NULL);
INSERT INTO "entries" VALUES(13,3,1803913207000004,'k524d86251896cdb26351','checkin','done','','item:31000000000062',0,1803913207.0,1,1803913207.0,0,'31000000000062 title of 31000000000062','{"action":"checkin","stamp":{"at":"2027-03-01T15:00:07Z","boot":"boot-1","uptime_seconds":0.0,"doubtful":false,"doubt_seconds":0.0},"state":"done","delivery":"applied","reference":"k524d86251896cdb26351","id":13,"revision":3,"position":1803913207000004,"library":"","origin":{"agency":"MAIN","address":"4817f3088ea4"},"aliases":[],"unverified":false,"item":"31000000000062","title":"Title of 31000000000062","detail":"","overruled":[],"follow_ups":["hold_to_pull"],"before":{"on_loan":true,"due":"2027-03-19T15:00:07Z","renewals":0,"borrower":"id-21000000000011","loaned_at":"2027-02-26T15:00:07Z","owed":null,"fees_digest":null,"references":[],"from_account":false,"is_lost":false,"is_not_for_loan":false},"tried":{"at":"2027-03-01T15:00:07Z","boot":"boot-1","uptime_seconds":0.0,"doubtful":false,"doubt_seconds":0.0},"failed_tries":0,"finished_at":"2027-03-01T15:00:07Z","history":[{"at":"2027-03-01T15:00:07Z","state":"unsure","text":"Sent.","staff":null},{"at":"2027-03-01T15:00:07Z","state":"queued","text":"no connection","staff":null},{"at":"2027-03-01T15:00:07Z","state":"unsure","text":"Sent.","staff":null},{"at":"2027-03-01T15:00:07Z","state":"done","text":"","staff":null}],"route":"hold","found_no_loan":false}','hold_to_pull',1803913207000,NULL);
INSERT INTO "entries" VALUES(14,0,1803913206999998,'ke08304aeb3e767568b90','pay','done','','pay:21000000000011',0,1803913207.0,1,1803913207.0,0,'21000000000011','{"action":"pay","stamp":{"at":"2027-03-01T15:00:07Z","boot":"boot-1","uptime_seconds":0.0,"doubtful":false,"doubt_seconds":0.0},"state":"done","delivery":"applied","reference":"ke08304aeb3e767568b90","id":14,"revision":0,"position":1803913206999998,"library":"","card":"21000000000011","patron":{"value":"id-21000000000011","agency":null,"origin":null},"aliases":[],"unverified":false,"detail":"","overruled":[],"follow_ups":[],"before":{"on_loan":null,"due":null,"renewals":null,"borrower":null,"loaned_at":null,"owed":{"minor":1350,"currency":"USD"},"fees_digest":null,"named_minor":250,"references":[],"from_account":false,"is_lost":false,"is_not_for_loan":false},"failed_tries":0,"finished_at":"2027-03-01T15:00:07Z","history":[{"at":"2027-03-01T15:00:07Z","state":"done","text":"","staff":null}],"amount":{"minor":250,"currency":"USD"},"method":"card","amount_in_doubt":false,"taken_elsewhere":false,"is_exported":false,"fees":[{"value":"F000001","agency":"MAIN"}]}',NULL,NULL,NULL);
INSERT INTO "entries" VALUES(15,0,1803913206999999,'k6c6151c17c09f8a4f533','pay','done','','pay:21000000000011',0,1803913207.0,1,1803913207.0,0,'21000000000011','{"action":"pay","stamp":{"at":"2027-03-01T15:00:07Z","boot":"boot-1","uptime_seconds":0.0,"doubtful":false,"doubt_seconds":0.0},"state":"done","delivery":"applied","reference":"k6c6151c17c09f8a4f533","id":15,"revision":0,"position":1803913206999999,"library":"","card":"21000000000011","patron":{"value":"id-21000000000011","agency":null,"origin":null},"aliases":[],"unverified":false,"detail":"","overruled":[],"follow_ups":[],"before":{"on_loan":null,"due":null,"renewals":null,"borrower":null,"loaned_at":null,"owed":{"minor":1100,"currency":"USD"},"fees_digest":null,"named_minor":100,"references":[],"from_account":false,"is_lost":false,"is_not_for_loan":false},"failed_tries":0,"finished_at":"2027-03-01T15:00:07Z","history":[{"at":"2027-03-01T15:00:07Z","state":"done","text":"","staff":null}],"amount":{"minor":100,"currency":"USD"},"method":"card","amount_in_doubt":false,"taken_elsewhere":false,"is_exported":false,"fees":[{"value":"F000002","agency":"MAIN"}],"part_of":"ke08304aeb3e767568b90"}',NULL,NULL,NULL);
CREATE TABLE facts (name TEXT PRIMARY KEY, value TEXT NOT NULL);
INSERT INTO "facts" VALUES('event_salt','BB0CEC50528A1C66750FC3164FA16EDB');
INSERT INTO "facts" VALUES('key_check','2206cc73f0275cf27c333402e09576bc');
INSERT INTO "facts" VALUES('events_read_as America/Chicago USD','America/Chicago USD');
INSERT INTO "facts" VALUES('block_list','03202cf00a9d3a04 1');
INSERT INTO "facts" VALUES('block_list_loaded_at','2027-03-01T15:00:07+00:00');
CREATE TABLE forgotten_items (
    item_hash BLOB PRIMARY KEY, position INTEGER NOT NULL, is_lent INTEGER NOT NULL, due REAL
) WITHOUT ROWID;
INSERT INTO "forgotten_items" VALUES(X'61433FC698EE563F90576A76',1,1,1805122807.0);
CREATE TABLE known_cards (
    card_hash BLOB PRIMARY KEY, pin_hash TEXT, seen_at REAL NOT NULL, body TEXT NOT NULL
, number_hash BLOB, number_is_listed INTEGER NOT NULL DEFAULT 0);
INSERT INTO "known_cards" VALUES(X'9F86A546B4F1E3F3B6346878B4DB53E1','1$354f672f3b36e23bca6b8f1eaeed7cb4$e87e9c134806d6343b5986646ef293239888ded0cb5cf42b5d2c6c797ae6d4e2',1803913207.0,'{"patron":{"value":"id-21000000000011","agency":null,"origin":{"agency":"MAIN","address":"4817f3088ea4"}},"signed_in_at":"2027-03-01T15:00:07Z","blocked_from":[],"expires":null,"owed":{"minor":1000,"currency":"USD"},"refusal":null}',NULL,0);
CREATE TABLE known_events (fingerprint BLOB PRIMARY KEY, added_by INTEGER, forgotten_by INTEGER) WITHOUT ROWID;
INSERT INTO "known_events" VALUES(X'096963278B88A725DD707CD4',NULL,NULL);
INSERT INTO "known_events" VALUES(X'10F884166E1BEB68C26E16E7',NULL,NULL);
INSERT INTO "known_events" VALUES(X'1E48102B50B2798F2736C9A5',NULL,NULL);
INSERT INTO "known_events" VALUES(X'1F5A62247A018EA3769F4ABC',NULL,NULL);
INSERT INTO "known_events" VALUES(X'3FF3D2E66EEFF5281C726289',NULL,NULL);
INSERT INTO "known_events" VALUES(X'82189796D5ABBA9A00F8876D',NULL,NULL);
INSERT INTO "known_events" VALUES(X'960712DD05411DDB4384B9F8',NULL,NULL);
INSERT INTO "known_events" VALUES(X'C04AD18FC19F6F9DF4F2C669',NULL,NULL);
CREATE TABLE listed_cards (salt BLOB, card_hash BLOB, PRIMARY KEY (salt, card_hash)) WITHOUT ROWID
;
INSERT INTO "listed_cards" VALUES(X'03202CF00A9D3A04',X'94F85E58A3B55DE6CBD46128');
CREATE TABLE loan_periods (
    library TEXT NOT NULL, days INTEGER NOT NULL, seen_at REAL NOT NULL, PRIMARY KEY (library, days)
) WITHOUT ROWID;
INSERT INTO "loan_periods" VALUES('',7,1803913207.0);
CREATE TABLE mail_outbox (
    id INTEGER PRIMARY KEY, address TEXT, subject TEXT, body TEXT, queued_at REAL
);
INSERT INTO "mail_outbox" VALUES(1,'reader@example.org','Receipt','One book',1803913207.0);
CREATE TABLE outages (
    id INTEGER PRIMARY KEY, library TEXT NOT NULL, began REAL NOT NULL, ended REAL
);
INSERT INTO "outages" VALUES(1,'MAIN',1803913207.0,1803913207.0);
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
CREATE INDEX entries_with_tasks ON entries (position, id, topics) WHERE topics IS NOT NULL;
CREATE TRIGGER entries_insert AFTER insert ON entries
WHEN EXISTS (SELECT 1 FROM facts WHERE name = 'change_feed') BEGIN
    UPDATE changes SET version = version + 1 WHERE kind = 'entry' AND id = +new.id;
    INSERT INTO changes SELECT 'entry', new.id, 0
    WHERE NOT EXISTS (SELECT 1 FROM changes WHERE kind = 'entry' AND id = +new.id);
END;
CREATE TRIGGER entries_update AFTER update ON entries
WHEN EXISTS (SELECT 1 FROM facts WHERE name = 'change_feed') BEGIN
    UPDATE changes SET version = version + 1 WHERE kind = 'entry' AND id = +new.id;
    INSERT INTO changes SELECT 'entry', new.id, 0
    WHERE NOT EXISTS (SELECT 1 FROM changes WHERE kind = 'entry' AND id = +new.id);
END;
CREATE TRIGGER known_cards_insert AFTER insert ON known_cards
WHEN EXISTS (SELECT 1 FROM facts WHERE name = 'change_feed') BEGIN
    UPDATE changes SET version = version + 1 WHERE kind = 'card' AND id = +new.card_hash;
    INSERT INTO changes SELECT 'card', new.card_hash, 0
    WHERE NOT EXISTS (SELECT 1 FROM changes WHERE kind = 'card' AND id = +new.card_hash);
END;
CREATE TRIGGER known_cards_update AFTER update ON known_cards
WHEN EXISTS (SELECT 1 FROM facts WHERE name = 'change_feed') BEGIN
    UPDATE changes SET version = version + 1 WHERE kind = 'card' AND id = +new.card_hash;
    INSERT INTO changes SELECT 'card', new.card_hash, 0
    WHERE NOT EXISTS (SELECT 1 FROM changes WHERE kind = 'card' AND id = +new.card_hash);
END;
CREATE TRIGGER wrong_tries_insert AFTER insert ON wrong_tries
WHEN EXISTS (SELECT 1 FROM facts WHERE name = 'change_feed') BEGIN
    UPDATE changes SET version = version + 1 WHERE kind = 'tries' AND id = +new.name_hash;
    INSERT INTO changes SELECT 'tries', new.name_hash, 0
    WHERE NOT EXISTS (SELECT 1 FROM changes WHERE kind = 'tries' AND id = +new.name_hash);
END;
CREATE TRIGGER wrong_tries_update AFTER update ON wrong_tries
WHEN EXISTS (SELECT 1 FROM facts WHERE name = 'change_feed') BEGIN
    UPDATE changes SET version = version + 1 WHERE kind = 'tries' AND id = +new.name_hash;
    INSERT INTO changes SELECT 'tries', new.name_hash, 0
    WHERE NOT EXISTS (SELECT 1 FROM changes WHERE kind = 'tries' AND id = +new.name_hash);
END;
COMMIT;
PRAGMA user_version = 6;
