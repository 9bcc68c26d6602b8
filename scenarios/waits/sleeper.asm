* Waits for ten seconds.
SLEEPER  CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING SLEEPER,R10
         STIMER WAIT,BINTVL=LONG
         RETURN (14,12),RC=0
LONG     DC    F'1000'
         LTORG
         END
