@echo off
rem Opens the page, and starts spacer first unless it is running. After an error the window stays, to be read.
"%~dp0spacer.exe" serve %*
if errorlevel 1 pause
