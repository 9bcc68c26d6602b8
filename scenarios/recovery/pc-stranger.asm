* Disconnects from the server's entry table without having connected to
* it.
CLIENT   CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING CLIENT,R10
         USING PSA,0
         MODESET KEY=ZERO,MODE=SUP
         L     R8,FLCCVT
         L     R8,CVTUSER-CVT(,R8)
         ETDIS TKLIST=8(R8)
         MODESET KEY=NZERO,MODE=PROB
         RETURN (14,12),RC=0
         LTORG
         IHAPSA
         CVT   DSECT=YES
         END
