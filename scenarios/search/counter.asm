* Copies a counter to a cell in the SQA, under the local lock. After an
* error its FRR retries, to free both and end with return code 4. Run
* it authorized.
COUNTER  CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING COUNTER,R10
         MODESET KEY=ZERO,MODE=SUP
         GETMAIN RU,LV=8,SP=245
         ST    R1,CELL
         LR    R9,R13              SETLOCK changes R11 to R14
         SR    R5,R5
         SETLOCK OBTAIN,TYPE=LOCAL,MODE=UNCOND,RELATED=FREE
         SETFRR A,FRRAD=AFRR,WRKREGS=(R2,R3)
UPDATE   AP    COUNT,=P'1'
         L     R6,CELL
         MVC   0(4,R6),COUNT
UNSET    SETFRR D,WRKREGS=(R2,R3)
FREE     SETLOCK RELEASE,TYPE=LOCAL,RELATED=OBTAIN
LEAVE    LR    R13,R9
         L     R1,CELL
         FREEMAIN RU,LV=8,SP=245,A=(1)
         MODESET KEY=NZERO,MODE=PROB
         LR    R15,R5
         RETURN (14,12),RC=(15)
*
* A retry from an FRR still has the FRR, and the locks.
RETRY    LA    R5,4
         B     UNSET
*
FRR      L     R10,ABASE-FRR(,R15)
         LA    R2,RETRY
         SETRP RC=4,RETADDR=(2),RECORD=YES
         BR    R14
*
ABASE    DC    A(COUNTER)
AFRR     DC    A(FRR)
COUNT    DC    PL4'0'
CELL     DS    A
         LTORG
         IHAPSA
         IHAFRRS
         IHASDWA
         END
