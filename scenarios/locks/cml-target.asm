* Publishes its ASCB in CVTUSER, and waits for work that never comes.
SERVER   CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING SERVER,R10
         USING PSA,0
         MODESET KEY=ZERO,MODE=SUP
         L     R1,FLCCVT
         MVC   CVTUSER-CVT(4,R1),PSAAOLD
IDLE     WAIT  ECB=WORK
         MODESET KEY=NZERO,MODE=PROB
         RETURN (14,12),RC=0
WORK     DC    F'0'
         LTORG
         IHAPSA
         CVT   DSECT=YES
         END
