import os
import re
from datetime import timedelta
from pathlib import Path

from analysis.tables.limits import MEGABYTE
from simval_site import environment

PACKAGE = Path(__file__).resolve().parent
SIMVAL_HOME = environment.home_folder()
_url = environment.public_url()
_https = _url.scheme == "https"
SIMVAL_URL = environment.url_for_links(SIMVAL_HOME)
SIMVAL_SHARED_NAMES: list[str] = []  # this computer's, which `serve --share` fills in

DEBUG = False
SECRET_KEY = environment.secret_key(SIMVAL_HOME)
ALLOWED_HOSTS = [re.sub(r"\.?(:[0-9]+)?$", "", _url.netloc), "127.0.0.1", "localhost", "[::1]"]
DATABASES = {"default": environment.database(SIMVAL_HOME)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
ROOT_URLCONF = "simval_site.urls"

INSTALLED_APPS = [
    "simval_site",
    "reviews",
    "analysis",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "axes",
]

MIDDLEWARE = [
    "simval_site.server.hosts.known_hosts",
    "simval_site.server.content_policy.content_policy",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "simval_site.server.language.experts_language",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "simval_site.server.request_size.RequestSizeMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "axes.middleware.AxesMiddleware",
    "simval_site.database.outage.OutageMiddleware",
]

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        # Beside the package in a checkout, inside it in a wheel.
        "DIRS": [PACKAGE / "templates" if (PACKAGE / "templates").is_dir() else PACKAGE.parent / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "simval_site.server.navigation.study_context",
            ],
            "builtins": ["django.templatetags.static", "analysis.templatetags.presenting"],
        },
    }
]
FORM_RENDERER = "analysis.web.forms.Renderer"

# Served straight from the package, so that nobody has to run collectstatic.
STATIC_URL = "/static/"
WHITENOISE_USE_FINDERS = True
STATICFILES_FINDERS = ["django.contrib.staticfiles.finders.AppDirectoriesFinder"]

LANGUAGE_CODE = "en-gb"
SIMVAL_LANGUAGE = environment.language() or LANGUAGE_CODE
LOCALE_PATHS = [SIMVAL_HOME / "locale"]
TIME_ZONE = environment.time_zone()

DATA_UPLOAD_MAX_MEMORY_SIZE = 5 * MEGABYTE  # the whole body, except of an upload
DATA_UPLOAD_MAX_NUMBER_FIELDS = 5000
DATA_UPLOAD_MAX_NUMBER_FILES = 1000
FILE_UPLOAD_MAX_MEMORY_SIZE = DATA_UPLOAD_MAX_MEMORY_SIZE  # so that only an upload reaches the disk

LOGIN_URL = "login"
LOGIN_REDIRECT_URL = "home"
LOGOUT_REDIRECT_URL = "login"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {
        "NAME": "django.contrib.auth.password_validation.MinimumLengthValidator",
        "OPTIONS": {"min_length": 10},
    },
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
AXES_FAILURE_LIMIT = 10
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_VERBOSE = False
# Behind a proxy everyone has the same address, so failures count against the username too.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_LOCKOUT_TEMPLATE = "accounts/locked_out.html"
PASSWORD_RESET_TIMEOUT = 24 * 3600

# Without a host simval sends no email, and links are copied by hand.
EMAIL_BACKEND = "analysis.web.smtp.Backend"
EMAIL_HOST = os.environ.get("SIMVAL_SMTP_HOST", "")
EMAIL_HOST_USER = os.environ.get("SIMVAL_SMTP_USER", "")
EMAIL_HOST_PASSWORD = os.environ.get("SIMVAL_SMTP_PASSWORD", "")
EMAIL_PORT, EMAIL_USE_TLS, EMAIL_USE_SSL = environment.smtp_connection()
EMAIL_TIMEOUT = 15
DEFAULT_FROM_EMAIL = os.environ.get("SIMVAL_EMAIL_FROM") or f"simval@{_url.hostname}"

# TrueType files for scripts that the packaged fonts lack, separated as in PATH.
SIMVAL_PDF_FONTS = [path for path in os.environ.get("SIMVAL_PDF_FONTS", "").split(os.pathsep) if path]

SECURE_REFERRER_POLICY = "strict-origin"  # an expert's address is their password
CSRF_TRUSTED_ORIGINS = [_url.geturl()]
CSRF_FAILURE_VIEW = "simval_site.server.error_views.stale_form"
CSRF_COOKIE_HTTPONLY = True
CSRF_COOKIE_SECURE = SESSION_COOKIE_SECURE = SECURE_SSL_REDIRECT = _https
if _https:
    # simval itself speaks only HTTP, so an https address means that there is a proxy.
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_HOST = _url.netloc
    SECURE_REDIRECT_EXEMPT = ["^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = True
    # Joining browsers' preload list is hard to undo, and is for the domain's owner to decide.
    SILENCED_SYSTEM_CHECKS = ["security.W021"]

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"without_links": {"class": "simval_site.server.logs.WithoutLinks"}},
    "handlers": {
        "stderr": {"class": "logging.StreamHandler", "level": "ERROR", "formatter": "without_links"}
    },
    "loggers": {
        "django": {"handlers": []},  # its own handlers would not hide links
        "django.security.DisallowedHost": {"level": "CRITICAL"},  # the page gives better advice
    },
    "root": {"handlers": ["stderr"], "level": "ERROR"},
}
