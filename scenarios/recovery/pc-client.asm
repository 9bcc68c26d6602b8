* Connects to the server's entry table, calls its routine, and
* disconnects.
CLIENT   CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING CLIENT,R10
         USING PSA,0
         MODESET KEY=ZERO,MODE=SUP
         L     R8,FLCCVT
         L     R8,CVTUSER-CVT(,R8)
         AXSET AX=ONE
         ETCON LXLIST=0(R8),TKLIST=8(R8)
         L     R2,4(,R8)           The PC number
CALL     PC    0(R2)
         EPAR  R2
         SSAR  R2                  Leave cross-memory mode
DONE     ETDIS TKLIST=8(R8)
         MODESET KEY=NZERO,MODE=PROB
         RETURN (14,12),RC=0
ONE      DC    H'1'
         LTORG
         IHAPSA
         CVT   DSECT=YES
         END
