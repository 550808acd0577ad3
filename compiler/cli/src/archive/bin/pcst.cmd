@echo off
setlocal
set "PCST_JAVA=java"
if defined JAVA_HOME set "PCST_JAVA=%JAVA_HOME%\bin\java"
"%PCST_JAVA%" -XX:+UseSerialGC -XX:InitialRAMPercentage=5 -XX:MaxRAMPercentage=60 -Xmn128m --enable-native-access=ALL-UNNAMED %PCST_JAVA_OPTS% -cp "%~dp0..\lib\*" org.pcst.compiler.internal.cli.Main %*
exit /b %ERRORLEVEL%
