* Updates a counter under the local and SALLOC locks. Each lock has an
* FRR that frees it and percolates; an ESTAE exit lies beneath both,
* and retries to end with return code 4.
LAYERS   CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING LAYERS,R10
         MODESET KEY=ZERO,MODE=SUP
         LR    R9,R13              SETLOCK changes R11 to R14
         ESTAE EXIT,RECORD=YES
         SETLOCK OBTAIN,TYPE=LOCAL,MODE=UNCOND,RELATED=FREE
         SETFRR A,FRRAD=AOUTER,WRKREGS=(R2,R3)
         SETLOCK OBTAIN,TYPE=SALLOC,MODE=UNCOND,RELATED=FREE
         SETFRR A,FRRAD=AINNER,WRKREGS=(R2,R3)
UPDATE   AP    COUNT,=P'1'
         SETFRR D,WRKREGS=(R2,R3)
         SETLOCK RELEASE,TYPE=SALLOC,RELATED=OBTAIN
         SETFRR D,WRKREGS=(R2,R3)
         SETLOCK RELEASE,TYPE=LOCAL,RELATED=OBTAIN
         SR    R2,R2
LEAVE    ESTAE 0
         LR    R13,R9
         MODESET KEY=NZERO,MODE=PROB
         LR    R15,R2
         RETURN (14,12),RC=(15)
*
* R9 and R10 are as they were when the task last ran unlocked.
RETRY    LA    R2,4
         B     LEAVE
         DROP  R10
*
INNER    SETRP RC=0,RECORD=YES,FRELOCK=SALLOC
         BR    R14
OUTER    SETRP RC=0,RECORD=YES,FRELOCK=LOCAL
         BR    R14
*
         USING EXIT,R15
EXIT     L     R2,=A(RETRY)
         SETRP RC=4,RETADDR=(2),FRESDWA=YES
         BR    R14
*
AINNER   DC    A(INNER)
AOUTER   DC    A(OUTER)
COUNT    DC    PL4'0'
         LTORG
         IHAPSA
         IHAFRRS
         IHASDWA
         END
