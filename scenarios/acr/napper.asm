* Waits for a second, and ends.
NAPPER   CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING NAPPER,R12
         STIMER WAIT,BINTVL=SECOND
         RETURN (14,12),RC=0
SECOND   DC    F'100'
         LTORG
         END
