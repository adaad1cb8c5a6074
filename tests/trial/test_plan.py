import re
import sys
from pathlib import Path

from kiosk.demo.books.catalogue import DUE_SOON, REGULAR
from kiosk.station.connections import new_client
from tests.trial.plan import look_ups_of, read_plan

PAGE = Path(__file__).parents[2] / "docs" / "library-systems.md"


def test_the_manuals_plan_loads_and_its_command_is_asked(tmp_path):
    (example,) = re.findall(r"# trial.toml.*?(?=```)", PAGE.read_text("utf-8"), re.DOTALL)
    echo = [sys.executable, "-c", "import json, sys; print(json.dumps(sys.argv[1:]))"]
    (tmp_path / "trial.toml").write_text(example.replace('["./look"]', repr(echo)))
    plan = read_plan(tmp_path / "trial.toml")
    assert (plan.config, plan.inspect("item", "7")) == (tmp_path / "kiosk.toml", ["item", "7"])


def test_with_no_command_the_look_ups_give_what_they_show(open_site):
    config = open_site("koha-sip2").station.config
    client = new_client(config, config.library)
    inspect = look_ups_of(client)
    assert inspect("item", DUE_SOON.barcode) == {"on_loan": True}
    assert inspect("card", REGULAR.card) == {"balance": "3.50"}
    client.close()
