@echo off
rem Runs Catbell from this checkout, and first builds what is missing or stale.
setlocal
set "ROOT=%~dp0"
set "TARGET=%ROOT%packaging\dist\target"
if not exist "%TARGET%\built" goto build
powershell -NoProfile -Command "$built = (Get-Item -LiteralPath ($env:TARGET + '\built')).LastWriteTime; if (Get-ChildItem -LiteralPath $env:ROOT -Recurse -File | Where-Object { $_.LastWriteTime -gt $built -and $_.FullName -notmatch '\\(target|node_modules|\.git|docs|web\\dist)\\|dependency-reduced-pom' } | Select-Object -First 1) { exit 1 }"
if not errorlevel 1 goto run

:build
echo Building Catbell. The first time takes a few minutes. 1>&2
call mvn --batch-mode --quiet --file "%ROOT%pom.xml" --projects packaging/dist --also-make -Dquick -Dmaven.test.skip=true package 1>&2
if errorlevel 1 exit /b 1
echo built> "%TARGET%\built"

:run
call "%TARGET%\catbell\catbell.cmd" %*
exit /b %ERRORLEVEL%
