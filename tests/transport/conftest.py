from tests.support.ncip_fixtures import *  # noqa: F403
