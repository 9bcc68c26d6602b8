* The dump task: writes scheduled dumps, and calls post-dump exits.
* Entry: as a system task. It never ends, and starts here again if an
* exit abends.
IEAVTSDT MODULE
         ENTRY IEAVSDTD,IEAVSDEP
         BASE  R9
LOOK     ASSIST findDumpWork
         BC    8,LOOK
         BC    2,WRITE
         BC    1,EXIT
         ASSIST waitForEcb
         B     LOOK
WRITE    STIMER WAIT,BINTVL=WRITING
         B     LOOK
EXIT     LR    R13,R3
         LINK  EPLOC=(R2)
         ASSIST leavePostDumpExit
         B     LOOK
WRITING  DC    F'50'               A dump takes half a second
IEAVSDTD DC    3F'0'
IEAVSDEP DC    86D'0'
         MODEND
         END
