* Schedules an SRB and waits for a second. The SRB's FRR percolates,
* and the task's ESTAE exit then retries, to end with return code 4.
OWNER    CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING OWNER,R12
         USING PSA,0
         MODESET KEY=ZERO,MODE=SUP
         ESTAE EXIT,RECORD=YES
         GETMAIN R,LV=SRBSIZE,SP=245
         LR    R2,R1
         USING SRBSECT,R2
         XC    SRBSECT(SRBSIZE),SRBSECT
         MVC   SRBID,=C'SRB '
         MVC   SRBASCB,PSAAOLD
         MVC   SRBEP,=A(ROUTINE)
         L     R3,PSAAOLD          This task answers for the SRB
         MVC   SRBPASID,ASCBASID-ASCB(R3)
         MVC   SRBPTCB,PSATOLD
SCHEDULE SCHEDULE SRB=(R2),SCOPE=LOCAL
         STIMER WAIT,BINTVL=SECOND
         FREEMAIN R,LV=SRBSIZE,SP=245,A=(R2)
LEAVE    MODESET KEY=NZERO,MODE=PROB
         L     R15,RESULT
         RETURN (14,12),RC=(15)
RETRY    MVI   RESULT+3,4
         B     LEAVE
         DROP  R12
*
         USING ROUTINE,R15
ROUTINE  L     R4,=A(FRR)
         SETFRR A,FRRAD=(R4),WRKREGS=(R2,R3)
UPDATE   AP    COUNT,=P'1'
         SETFRR D,WRKREGS=(R2,R3)
         BR    R14
*
FRR      SETRP RC=0,RECORD=YES
         BR    R14
*
         USING EXIT,R15
EXIT     L     R2,=A(RETRY)
         SETRP RC=4,RETADDR=(2),FRESDWA=YES
         BR    R14
*
COUNT    DC    PL4'0'
*
RESULT   DC    F'0'
SECOND   DC    F'100'
         LTORG
         IHAPSA
         IHAASCB
         IHASRB
         IHAFRRS
         IHASDWA
         CVT   DSECT=YES
         END
