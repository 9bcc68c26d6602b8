* Counts once, rests for 35 seconds, and then counts 20,000 times.
COUNTER  CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING COUNTER,R12
         STIMER WAIT,BINTVL=SECOND
         AP    COUNT,=P'1'
         STIMER WAIT,BINTVL=REST
         L     R2,=F'20000'
AGAIN    AP    COUNT,=P'1'
         BCT   R2,AGAIN
         RETURN (14,12),RC=0
SECOND   DC    F'100'
REST     DC    F'3500'
COUNT    DC    PL4'0'
         LTORG
         END
