* Searches a chain of three elements while it holds the SALLOC lock.
* Each element takes 20 milliseconds, so another processor must spin.
HOLDER   CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING HOLDER,R10
         MODESET KEY=ZERO,MODE=SUP
         LR    R9,R13              SETLOCK changes R11 to R14
         SETLOCK OBTAIN,TYPE=SALLOC,MODE=UNCOND,RELATED=RELEASE
HELD     LA    R2,FIRST
NEXT     LH    R3,=H'20000'
WORK     BCT   R3,WORK
         ICM   R2,15,0(R2)         A zero pointer ends the chain
         BNZ   NEXT
RELEASE  SETLOCK RELEASE,TYPE=SALLOC,RELATED=HELD
         LR    R13,R9
         MODESET KEY=NZERO,MODE=PROB
         RETURN (14,12),RC=0
FIRST    DC    A(SECOND)
SECOND   DC    A(LAST)
LAST     DC    A(0)
         LTORG
         IHAPSA
         END
