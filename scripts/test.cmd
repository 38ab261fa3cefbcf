@echo off
rem Install what the tests need, then run them. Options go to pytest.
setlocal
cd /d "%~dp0.."
call scripts\environment.cmd requirements.txt || exit /b 1
call scripts\environment.cmd requirements-dev.txt || exit /b 1
.venv\Scripts\python.exe -m playwright install chromium || exit /b 1
set PYTHONUTF8=1
.venv\Scripts\python.exe -m pytest --numprocesses auto --dist loadfile %*
