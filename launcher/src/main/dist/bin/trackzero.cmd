@echo off
rem Runs Trackzero. JAVA_HOME chooses the Java, and TRACKZERO_OPTS adds options for it.
setlocal DisableDelayedExpansion

set "TRACKZERO_JAVA=%JAVA_HOME%\bin\java.exe"
if not defined JAVA_HOME for %%j in (java.exe) do set "TRACKZERO_JAVA=%%~$PATH:j"
if not exist "%TRACKZERO_JAVA%" goto missing

rem 'test' names this command in its reports.
if not defined TRACKZERO_COMMAND set "TRACKZERO_COMMAND=%~n0"

rem A JVM that fails to start exits with 1, the code of a failed expectation, so that is checked first.
"%TRACKZERO_JAVA%" "@%~dp0jvm.options" %TRACKZERO_OPTS% --dry-run -cp "%~dp0..\lib\*" org.trackzero.launcher.Main 1>&2 || exit /b 2
"%TRACKZERO_JAVA%" "@%~dp0jvm.options" %TRACKZERO_OPTS% -cp "%~dp0..\lib\*" org.trackzero.launcher.Main %*
exit /b %ERRORLEVEL%

:missing
echo trackzero: Java 25 or later is needed: put it on the PATH, or set JAVA_HOME 1>&2
exit /b 2
