* Gets 16K of the system queue area for each of ten requests, and frees
* it again.
SQALEAK  CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING SQALEAK,R10
         MODESET KEY=ZERO,MODE=SUP
         LA    R2,10
NEXT     GETMAIN R,LV=16384,SP=245
         FREEMAIN R,LV=16384,SP=245,A=(1)
         STIMER WAIT,BINTVL=PAUSE
         BCT   R2,NEXT
         MODESET KEY=NZERO,MODE=PROB
         RETURN (14,12),RC=0
PAUSE    DC    F'25'
         LTORG
         END
