@echo off
rem Install what simval needs, then serve it with the demo. Options go to `simval demo`.
setlocal
cd /d "%~dp0.."
call scripts\environment.cmd requirements.txt || exit /b 1
.venv\Scripts\python.exe manage.py demo %*
