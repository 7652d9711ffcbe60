import os
import sysconfig
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

# Without this, passagemath's MeatAxe does not find its own tables.
os.environ.setdefault("MTXLIB", str(Path(sysconfig.get_path("platlib")) / "sage_wheels/share/meataxe"))

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=int(os.environ.get("FQS_TEST_EFFORT", "100")) // 4,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture
def data_folder():
    folder = os.environ.get("FQS_TEST_DATA")
    if not folder or not Path(folder).is_dir():
        pytest.skip("FQS_TEST_DATA does not name the folder of published matrices")
    return Path(folder)
