import os
from datetime import timedelta
from pathlib import Path

from csp.constants import NONE, SELF

from simval_site import environment

PACKAGE = Path(__file__).resolve().parent
SIMVAL_HOME = environment.home_folder()
_url = environment.public_url()
_https = _url.scheme == "https"
SIMVAL_URL = _url.geturl()

DEBUG = False
SECRET_KEY = environment.secret_key(SIMVAL_HOME)
ALLOWED_HOSTS = [_url.hostname, "127.0.0.1", "localhost", "[::1]"]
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
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "axes.middleware.AxesMiddleware",
    "simval_site.outage.OutageMiddleware",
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
                "simval_site.navigation.study_context",
            ],
            "builtins": ["django.templatetags.static", "analysis.templatetags.presenting"],
        },
    }
]
FORM_RENDERER = "analysis.forms.base.Renderer"

# Served straight from the package, so that nobody has to run collectstatic.
STATIC_URL = "/static/"
WHITENOISE_USE_FINDERS = True
STATICFILES_FINDERS = ["django.contrib.staticfiles.finders.AppDirectoriesFinder"]

LANGUAGE_CODE = "en-gb"
TIME_ZONE = os.environ.get("SIMVAL_TIME_ZONE", "UTC")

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
EMAIL_HOST = os.environ.get("SIMVAL_SMTP_HOST", "")
EMAIL_HOST_USER = os.environ.get("SIMVAL_SMTP_USER", "")
EMAIL_HOST_PASSWORD = os.environ.get("SIMVAL_SMTP_PASSWORD", "")
EMAIL_PORT, EMAIL_USE_TLS, EMAIL_USE_SSL = environment.smtp_connection()
EMAIL_TIMEOUT = 15
DEFAULT_FROM_EMAIL = os.environ.get("SIMVAL_EMAIL_FROM") or f"simval@{_url.hostname}"

# TrueType files for scripts that the packaged fonts lack, separated as in PATH.
SIMVAL_PDF_FONTS = [path for path in os.environ.get("SIMVAL_PDF_FONTS", "").split(os.pathsep) if path]

SECURE_REFERRER_POLICY = "strict-origin"  # an expert's address is their password
CSRF_TRUSTED_ORIGINS = [SIMVAL_URL]
CSRF_COOKIE_SECURE = SESSION_COOKIE_SECURE = _https
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [NONE],
        "script-src": [SELF],
        "style-src": [SELF],
        "img-src": [SELF],
        "connect-src": [SELF],
        "form-action": [SELF],
        "base-uri": [NONE],
        "frame-ancestors": [NONE],
    }
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "handlers": {"stderr": {"class": "logging.StreamHandler", "level": "ERROR"}},
    "root": {"handlers": ["stderr"], "level": "ERROR"},
}
