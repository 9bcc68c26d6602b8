* Has address space 2, the first job's, ended with code A0F.
ENDER    CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING ENDER,R12
         MODESET KEY=ZERO,MODE=SUP
         LR    R9,R13
         LA    R13,WORK
         CALLRTM TYPE=MEMTERM,COMPCOD=X'A0F',ASID=2
         LR    R13,R9
         MODESET KEY=NZERO,MODE=PROB
         RETURN (14,12),RC=0
WORK     DS    18F
         LTORG
         CVT   DSECT=YES
         END
