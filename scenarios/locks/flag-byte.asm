* Turns its own bit of a shared byte on and off, and ends with 8 if the
* bit was ever not as it left it. The PARM, 1 or 2, chooses the bit.
FLAGS    CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING FLAGS,R10
         USING PSA,0
         MODESET KEY=ZERO,MODE=SUP
         L     R1,24(,R13)         R1 at entry
         L     R1,0(,R1)
         IC    R4,2(,R1)
         N     R4,=F'3'            Our bit
         LR    R5,R4
         X     R5,=F'-1'           Every other bit
         L     R2,FLCCVT
         USING CVT,R2
         L     R3,=F'3000'
AGAIN    DS    0H
         EX    R4,SETBIT
         LA    R6,3                Some work, while the bit is on
         BCT   R6,*
         EX    R4,TESTBIT
         BZ    LOST
         EX    R5,CLEARBIT
         EX    R4,TESTBIT
         BZ    NEXT
LOST     MVI   RESULT+3,8
NEXT     BCT   R3,AGAIN
         MODESET KEY=NZERO,MODE=PROB
         L     R15,RESULT
         RETURN (14,12),RC=(15)
SETBIT   OI    CVTUSER+3,0
CLEARBIT NI    CVTUSER+3,0
TESTBIT  TM    CVTUSER+3,0
RESULT   DC    F'0'
         LTORG
         IHAPSA
         CVT   DSECT=YES
         END
