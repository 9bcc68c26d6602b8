* The communications task: writes messages, reads and runs commands.
* Entry: as a system task. It never ends.
IEAVMQWR MODULE
         BASE  R9
         ASSIST requireConsole     Or wait state 007
         ASSIST recoverConsole     It also comes here after an abend
LOOK     ASSIST findConsoleWork
         BC    4,START
         BC    2,COMMAND
         ASSIST waitForEcb
         B     LOOK
START    L     R15,=V(IECVSTIO)
         BALR  R14,R15
         B     LOOK
COMMAND  ASSIST runCommand
         B     LOOK
         LTORG
*
IEECUCM  CSECT
         DC    2XL144'00'          The unit control module
         MODEND
         END
