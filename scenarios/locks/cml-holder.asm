* Holds the local lock of the address space that CVTUSER names, as a
* CML lock, for about two seconds of work.
CLIENT   CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING CLIENT,R10
         USING PSA,0
         MODESET KEY=ZERO,MODE=SUP
         LR    R9,R13              SETLOCK changes R11 to R14
         L     R1,FLCCVT
         L     R11,CVTUSER-CVT(,R1)
         SETLOCK OBTAIN,TYPE=CML,ASCB=(11),MODE=UNCOND,RELATED=FREE
HELD     L     R2,=F'2000000'
WORK     BCT   R2,WORK
FREE     SETLOCK RELEASE,TYPE=CML,RELATED=HELD
         LR    R13,R9
         MODESET KEY=NZERO,MODE=PROB
         RETURN (14,12),RC=0
         LTORG
         IHAPSA
         CVT   DSECT=YES
         END
