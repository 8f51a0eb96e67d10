@echo off
rem Runs Catbell from the folder that this script is in.
setlocal DisableDelayedExpansion
set "_CATBELL_JAVA=java"
if exist "%JAVA_HOME%\bin\java.exe" set "_CATBELL_JAVA=%JAVA_HOME%\bin\java.exe"
if exist "%~dp0..\runtime\bin\java.exe" set "_CATBELL_JAVA=%~dp0..\runtime\bin\java.exe"
rem Java takes its options in the code page, and a short name fits any.
set "_CATBELL_JAR=%~sdp0lib\catbell.jar"
rem The mark behind the arguments is missing if cmd has cut them short.
"%_CATBELL_JAVA%" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xms32m -XX:-UsePerfData -Xlog:disable %CATBELL_JAVA_OPTIONS% -Dcatbell.endOfArguments=:end -jar "%_CATBELL_JAR%" %* :end
set "_CATBELL_STATUS=%ERRORLEVEL%"
if "%_CATBELL_STATUS%"=="0" exit /b 0
"%_CATBELL_JAVA%" --dry-run -jar "%_CATBELL_JAR%" > nul 2>&1
if not errorlevel 1 exit /b %_CATBELL_STATUS%
echo Catbell needs Java 17 or later: install it, or set JAVA_HOME. Java and Catbell must not lie in a folder with letters outside Windows' code page: move them, or switch on "Use Unicode UTF-8" in Windows' region settings. 1>&2
exit /b 1
