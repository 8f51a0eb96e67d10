@echo off
rem Runs Catbell from this checkout, and first builds what is missing or stale.
setlocal DisableDelayedExpansion
set "CATBELL_CHECKOUT=%~dp0"
set "_CATBELL_ROOT=%~sdp0"
set "_CATBELL_JAVA=java"
if exist "%JAVA_HOME%\bin\java.exe" set "_CATBELL_JAVA=%JAVA_HOME%\bin\java.exe"
if exist "%_CATBELL_ROOT%.builds\CheckoutBuild.class" goto compiled
"%_CATBELL_JAVA%" "%_CATBELL_ROOT%packaging\dist\src\windows\CheckoutBuild.java" 1>&2
goto built
:compiled
"%_CATBELL_JAVA%" -XX:TieredStopAtLevel=1 -cp "%_CATBELL_ROOT%.builds" CheckoutBuild 1>&2
:built
if not errorlevel 1 goto run
echo Catbell could not be built. It needs a JDK 17, Maven and npm on the PATH. 1>&2
exit /b 1

:run
set "CATBELL_CHECKOUT="
set /p _CATBELL_BUILD=< "%_CATBELL_ROOT%.builds\current"
rem Not through the build's own catbell.cmd, since cmd would read the arguments once more.
"%_CATBELL_JAVA%" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xms32m -XX:-UsePerfData -Xlog:disable %CATBELL_JAVA_OPTIONS% -Dcatbell.endOfArguments=:end -jar "%_CATBELL_ROOT%.builds\%_CATBELL_BUILD%\lib\catbell.jar" %* :end
exit /b %ERRORLEVEL%
