* Updates a counter under the SALLOC lock. After an error its FRR
* retries at a routine that takes the lock to be free, and goes on with
* other work.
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
         SETFRR D,WRKREGS=(R2,R3)
OTHER    B     OTHER               Stands for a long piece of work
         DROP  R10
*
         USING FRR,R15
FRR      L     R2,=A(RETRY)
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
