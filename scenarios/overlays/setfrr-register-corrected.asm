* Updates a record through R2, and gives SETFRR two other registers.
COUNTER  CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING COUNTER,R10
         USING PSA,0
         MODESET KEY=ZERO,MODE=SUP
         LR    R9,R13              SETLOCK changes R11 to R14
         LA    R2,RECORD
         SETLOCK OBTAIN,TYPE=LOCAL,MODE=UNCOND,RELATED=RELEASE
         LA    R4,FRR
         SETFRR A,FRRAD=(R4),WRKREGS=(R5,R3)
UPDATE   MVC   STATUS-RECORD(4,R2),=C'DONE'
UPDATED  SETFRR D,WRKREGS=(R4,R3)
         SETLOCK RELEASE,TYPE=LOCAL,RELATED=OBTAIN
         CLC   STATUS,=C'DONE'
         BE    *+8
         MVI   RESULT+3,8
         LR    R13,R9
         MODESET KEY=NZERO,MODE=PROB
         L     R15,RESULT
         RETURN (14,12),RC=(15)
FRR      BR    R14
RESULT   DC    F'0'
RECORD   DC    XL256'00'
STATUS   DC    C'OPEN'
         LTORG
         IHAPSA
         IHAFRRS
         END
