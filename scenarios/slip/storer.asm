* Its parameter is a number of seconds to wait, and then four
* characters to store in SHARED. Without them it stores zeros.
STORER   CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING STORER,R12
         L     R2,0(,R1)
         CLI   1(R2),5
         BNE   DELAY
         MVC   VALUE,3(R2)
DELAY    SR    R3,R3
         IC    R3,2(,R2)
         N     R3,=F'15'
         MH    R3,=H'100'
         ST    R3,INTERVAL
         STIMER WAIT,BINTVL=INTERVAL
         LOAD  EP=SHARED
         LR    R4,R0
         MODESET KEY=ZERO
STORE    MVC   4(4,R4),VALUE
         MODESET KEY=NZERO
         RETURN (14,12),RC=0
INTERVAL DC    F'0'
VALUE    DC    F'0'
         LTORG
         END
