@echo off
rem Called by the other scripts with a requirements file: makes .venv, and installs the file if it has changed.
if not exist .venv\Scripts\pip.exe call :make_environment py -3
if not exist .venv\Scripts\pip.exe call :make_environment python
if not exist .venv\Scripts\pip.exe goto no_python

fc /b %1 .venv\installed-%1 >nul 2>&1 && exit /b 0
echo Installing %1 into .venv ...
.venv\Scripts\python.exe -m pip install --quiet --disable-pip-version-check --requirement %1 || exit /b 1
copy /y %1 .venv\installed-%1 >nul
exit /b 0

:make_environment
call %* -c "import sys; sys.exit(sys.version_info < (3, 11))" >nul 2>&1 && call %* -m venv .venv
exit /b 0

:no_python
echo simval needs Python 3.11 or later, and none was found. Install it from python.org. 1>&2
exit /b 1
