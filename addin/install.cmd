@echo off
rem Double-click to install gammaz for this user, or to upgrade it. No administrator rights are needed.
rem This file is plain ASCII, so that it reads the same in every code page.
setlocal
set "SCRIPT=%~dp0..\.ci\dev.py"
if not exist "%SCRIPT%" goto not_extracted

rem SciPy has no build for 32 bits, and Excel cannot see the files of the Microsoft Store's Python.
set "SUITS=import sys; sys.exit(not (sys.version_info[:2] in [(3, n) for n in range(11, 99)] and 'AMD64' in sys.version and 'WindowsApps' not in sys.base_prefix))"
set PYTHON=
call :try py -3
call :try python
call :try py -3.13
call :try py -3.12
call :try py -3.11
if not defined PYTHON goto no_python

echo Instalando o gammaz. Feche o Excel e o LibreOffice, e aguarde alguns minutos.
echo Installing gammaz. Close Excel and LibreOffice, and wait a few minutes.
%PYTHON% "%SCRIPT%" install %*
rem With 2, one spreadsheet program refused; doctor then says whether the other is ready.
if not %ERRORLEVEL% == 0 if not %ERRORLEVEL% == 2 goto failed
%PYTHON% "%SCRIPT%" doctor %*
if not %ERRORLEVEL% == 0 goto failed
echo.
echo Pronto. Abra workbooks\self-check.xlsx, que deve mostrar PASS.
echo Guarde os modelos de workbooks; depois esta pasta pode ser apagada.
echo.
echo Done. Open workbooks\self-check.xlsx, which must show PASS.
echo Keep the templates in workbooks; this folder can then be deleted.
pause
exit /b 0

:try
if defined PYTHON exit /b
%* -c "%SUITS%" >nul 2>&1
if %ERRORLEVEL% == 0 set "PYTHON=%*"
exit /b

:not_extracted
echo Extraia primeiro o ZIP inteiro (Extrair Tudo), e abra install.cmd na pasta criada.
echo First extract the whole ZIP (Extract All), and open install.cmd in the new folder.
goto stop

:no_python
echo O gammaz precisa do Python 3.11 ou mais novo, de 64 bits. O da Microsoft Store fica de fora.
echo Baixe-o de https://www.python.org/downloads/windows/ e abra este arquivo de novo.
echo.
echo gammaz needs Python 3.11 or later, for 64 bits. The Microsoft Store's will not do.
echo Get it from https://www.python.org/downloads/windows/ and open this file again.
goto stop

:failed
echo.
echo Algo falhou: veja as mensagens acima.
echo Something failed: see the messages above.

:stop
pause
exit /b 1
