* The same as counter.asm, but its FRR was once an ESTAE exit, and has
* kept a test of register 0 that lets only the codes up to 16 pass.
COUNTER  CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING COUNTER,R10
         MODESET KEY=ZERO,MODE=SUP
         LR    R9,R13              SETLOCK changes R11 to R14
         SETLOCK OBTAIN,TYPE=SALLOC,MODE=UNCOND,RELATED=FREE
         SETFRR A,FRRAD=AFRR,WRKREGS=(R2,R3)
         SR    R5,R5
UPDATE   AP    COUNT,=P'1'
FREE     SETFRR D,WRKREGS=(R2,R3)
         SETLOCK RELEASE,TYPE=SALLOC,RELATED=OBTAIN
LEAVE    LR    R13,R9
         MODESET KEY=NZERO,MODE=PROB
         LR    R15,R5
         RETURN (14,12),RC=(15)
*
* A retry from an FRR still has the FRR, and the locks.
RETRY    LA    R5,4
         B     FREE
         DROP  R10
*
         USING FRR,R15
FRR      C     R0,=F'16'           In an FRR, R0 is an address
         BHR   R14
         L     R2,=A(RETRY)
         SETRP RC=4,RETADDR=(2),RECORD=YES
         BR    R14
*
AFRR     DC    A(FRR)
COUNT    DC    PL4'0'
         LTORG
         IHAPSA
         IHAFRRS
         IHASDWA
         END
