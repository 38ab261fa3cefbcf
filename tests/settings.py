import atexit
import os
import shutil
import tempfile

os.environ["SIMVAL_HOME"] = tempfile.mkdtemp(prefix="simval-tests-")
atexit.register(shutil.rmtree, os.environ["SIMVAL_HOME"], ignore_errors=True)
os.environ.pop("SIMVAL_URL", None)

from simval_site.settings import *  # noqa: E402, F403
from simval_site.settings import DATABASES, SIMVAL_HOME  # noqa: E402

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # spares each test client a scan of the static files
if "sqlite" in DATABASES["default"]["ENGINE"]:
    # On disk, so that threads meet the same locks as in use.
    DATABASES["default"]["TEST"] = {"NAME": str(SIMVAL_HOME / "tests.sqlite3")}
