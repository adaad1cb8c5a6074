from kiosk.circulation.model.states import State
from kiosk.config.loading import load_config
from kiosk.demo.books.catalogue import DUE_SOON
from kiosk.station.wiring import Station
from tests.support.waiting import wait_until


def test_a_running_station_notices_the_connection_and_replays_by_itself(command, demo_server):
    demo_server.stop()
    with Station(load_config(command.config)) as station:
        station.start_recovery()
        entry = station.desk.check_in(DUE_SOON.barcode)
        assert (entry.state, station.desk.offer().online) == (State.QUEUED, False)
        demo_server.start()
        wait_until(lambda: station.journal.get(entry.id).state is State.DONE)
        assert station.desk.offer().online
    assert demo_server.library.borrower(DUE_SOON.barcode) is None


def test_it_replays_what_another_process_queued_and_cannot_be_restored_under(
    command, demo_server, tmp_path
):
    (tmp_path / "in.csv").write_text("time,action,item\n2026-03-02 09:15,checkin,30000000000001\n")
    with Station(load_config(command.config)) as station:
        station.start_recovery()
        command("import", tmp_path / "in.csv")
        wait_until(lambda: demo_server.library.received("CheckInItem"))
        assert command("backup", tmp_path / "copy").status == 0
        assert "running" in command("restore", tmp_path / "copy").err
