@echo off
rem Double-click to open the page. Drop a dossier or a folder on this file to work there.
setlocal
set "START=%~f1"
if not defined START (
    set "START=%USERPROFILE%\Documents\hazard-declare"
    mkdir "%USERPROFILE%\Documents\hazard-declare" 2>nul
)
set "PYTHON=python"
where py >nul 2>nul && set "PYTHON=py -3"
rem A closing backslash would swallow the quote.
if "%START:~-1%"=="\" set "START=%START%."
%PYTHON% "%~dp0run.py" serve "%START%"
if errorlevel 1 (
    echo.
    echo If Python was not found, install 3.11 or newer from python.org, and try again.
    pause
)
