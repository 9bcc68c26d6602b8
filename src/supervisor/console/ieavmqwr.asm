* The communications task: writes messages, reads and runs commands.
* Entry: as a system task. It never ends.
IEAVMQWR MODULE
         BASE  R9
         ASSIST requireConsole     Or wait state 007
         ASSIST recoverConsole     It also comes here after an abend
LOOK     ASSIST findConsoleWork
         BC    4,START
         BC    2,COMMAND
         BC    1,EXIT
         ASSIST waitForEcb
         B     LOOK
START    L     R15,=V(IECVSTIO)
         BALR  R14,R15
         B     LOOK
COMMAND  ASSIST runCommand
         B     LOOK
*
* The installation's exit has standard linkage. R1 points to the address
* of the text, which the routing and descriptor codes follow.
EXIT     L     R3,=A(IEECUCB)
         USING UCM,R3
         ICM   R15,15,UCMUEXIT
         BNZ   LOADED
         LOAD  EP=IEECVXIT
         ST    R0,UCMUEXIT
LOADED   LA    R2,EXITAREA
         ASSIST enterWtoExit
         LA    R1,=A(EXITAREA)
         LA    R13,SAVEAREA
         L     R15,UCMUEXIT
         BALR  R14,R15
         LA    R2,EXITAREA
         ASSIST leaveWtoExit
         B     LOOK
SAVEAREA DC    18F'0'
EXITAREA DC    XL136'00'
         LTORG
*
IEECUCB  CSECT
         DC    2XL144'00'          The unit control module
         MODEND IEECUCM
         END
