@echo off
rem Starts Asimov from the libraries in ..\lib. The options follow those of the script "asimov".
setlocal DisableDelayedExpansion
for %%H in ("%~dp0..") do set "ASIMOV_HOME=%%~fH"

set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java"

rem A trimmed runtime would refuse to start if asked for a module that it lacks.
set "VECTOR=--add-modules jdk.incubator.vector"
"%JAVA%" %VECTOR% -version >nul 2>&1
if errorlevel 1 set "VECTOR="
if not defined VECTOR "%JAVA%" --enable-native-access=ALL-UNNAMED -version >nul 2>&1
if errorlevel 1 goto no_java

for %%V in (VERSION LIBRARY_PATH FLAVOR PRECXX11) do set "PYTORCH_%%V="

if not defined FREEHEP_LIB set "FREEHEP_LIB=%USERPROFILE%\.asimov\freehep"
set "FREEHEP=%FREEHEP_LIB%\*;%FREEHEP_LIB%\extensions\*;%FREEHEP_LIB%\lib\jas_ext\*;%FREEHEP_LIB%\lib\freehep\*"
set "JARS=%ASIMOV_HOME%\lib\*"
set "SPARK="
if not exist "%ASIMOV_HOME%\spark" goto start

:next_argument
if "%~1"=="" goto start
shift
if not "%~0"=="--master" goto next_argument
set "JARS=%ASIMOV_HOME%\spark\asimov-spark.jar;%ASIMOV_HOME%\spark\lib\*"
set SPARK="@%ASIMOV_HOME%\spark\lib\java.options"

:start
"%JAVA%" %VECTOR% --enable-native-access=ALL-UNNAMED ^
  "@%ASIMOV_HOME%\bin\java.options" -Djava.awt.headless=true "-Dasimov.home=%ASIMOV_HOME%" ^
  %SPARK% %JAVA_OPTS% -cp "%JARS%;%FREEHEP%" hep.asimov.cli.internal.Main %*
exit /b %ERRORLEVEL%

:no_java
echo asimov: Java 17 or later is needed, and "%JAVA%" is older or missing. Install it, or set JAVA_HOME. 1>&2
exit /b 1
