import pytest
from hypothesis import settings

import solarcore as sc
from solarcore.sources import http
from solarcore.sources.typical_years import typical_year
from tests.loopback import Loopback
from tools.shared_data import SHARED

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=40)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def running_service():
    with Loopback() as server:
        yield server


@pytest.fixture(autouse=True)
def service(running_service, monkeypatch, tmp_path):
    """Every test has both services on loopback, and a cache of its own."""
    running_service.reset()
    for name, value in running_service.environment(tmp_path / "cache").items():
        monkeypatch.setenv(name, value)
    monkeypatch.setattr(http, "BACK_OFF", 0.001)
    return running_service


@pytest.fixture(scope="session")
def shared():
    if not SHARED.is_dir():
        pytest.skip("other people's files in ../shared are not here")
    return SHARED


@pytest.fixture(scope="session")
def greensboro():
    return typical_year("greensboro")


@pytest.fixture(scope="session")
def perez(greensboro):
    return sc.transpose(greensboro)


@pytest.fixture(scope="session")
def istanbul():
    mj = [5.472, 8.172, 12.204, 16.56, 20.844, 23.868, 24.732, 21.312, 16.344, 9.9, 6.228, 4.572]
    return sc.Climate.from_monthly(mj, latitude=41.0167, longitude=28.97, unit="MJ/m2/day")
