@echo off
rem Runs ..\lib\buflab\buflab.jar. JAVA_OPTS goes to the JVM.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
"%JAVA%" --list-modules 2>nul | findstr /r "^java\.base@1[7-9] ^java\.base@[2-9][0-9]" >nul
if errorlevel 1 (
  echo buflab: needs a JDK, version 17 or newer, on the PATH or in JAVA_HOME 1>&2
  exit /b 1
)
rem Java refuses to start with two collectors, so the quick one is chosen only if none is named.
set "COLLECTOR=-XX:+UseSerialGC"
set | findstr /r /c:"^[_A-Z]*JAVA_[_A-Z]*=.*+Use[A-Za-z0-9]*GC" >nul && set "COLLECTOR="
"%JAVA%" %COLLECTOR% %JAVA_OPTS% -jar "%~dp0..\lib\buflab\buflab.jar" %*
exit /b %ERRORLEVEL%
