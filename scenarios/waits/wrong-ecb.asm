* Waits for a timer exit, which posts the wrong ECB.
WAITER   CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING WAITER,R10
         STIMER REAL,EXIT,BINTVL=PAUSE
SLEEP    WAIT  ECB=WAKE
         RETURN (14,12),RC=0
*
* Entry: as a timer exit, with its address in R15.
         PUSH  USING
         DROP  ,
         USING EXIT,R15
EXIT     LR    R2,R14
         POST  OTHER
         BR    R2
         POP   USING
WAKE     DC    F'0'
OTHER    DC    F'0'
PAUSE    DC    F'10'               A tenth of a second
         LTORG
         END
