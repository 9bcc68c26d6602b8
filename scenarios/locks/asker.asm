* Takes the SALLOC lock and gives it back, again and again.
ASKER    CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING ASKER,R10
         MODESET KEY=ZERO,MODE=SUP
         LR    R9,R13              SETLOCK changes R11 to R14
         LA    R2,200
OBTAIN   SETLOCK OBTAIN,TYPE=SALLOC,MODE=UNCOND,RELATED=RELEASE
RELEASE  SETLOCK RELEASE,TYPE=SALLOC,RELATED=OBTAIN
         LA    R3,1000
PAUSE    BCT   R3,PAUSE
         BCT   R2,OBTAIN
         LR    R13,R9
         MODESET KEY=NZERO,MODE=PROB
         RETURN (14,12),RC=0
         LTORG
         IHAPSA
         END
