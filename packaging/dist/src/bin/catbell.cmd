@echo off
rem Runs Catbell from the folder that this script is in.
setlocal
set "JAVA=java"
if exist "%JAVA_HOME%\bin\java.exe" set "JAVA=%JAVA_HOME%\bin\java.exe"
if exist "%~dp0..\runtime\bin\java.exe" set "JAVA=%~dp0..\runtime\bin\java.exe"
"%JAVA%" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xms32m -XX:-UsePerfData %CATBELL_JAVA_OPTIONS% -jar "%~dp0lib\catbell.jar" %*
exit /b %ERRORLEVEL%
