* Schedules a local SRB to the address space whose ASCB is in TARGET,
* and ends with 0 if it ran there.
SENDER   CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING SENDER,R12
         USING PSA,0
         MODESET KEY=ZERO,MODE=SUP
         MVC   TARGET,PSAAOLD
READY    MVI   RESULT+3,8
         GETMAIN R,LV=SRBSIZE,SP=245
         LR    R2,R1
         USING SRBSECT,R2
         XC    SRBSECT(SRBSIZE),SRBSECT
         MVC   SRBID,=C'SRB '
         MVC   SRBASCB,TARGET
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
         DROP  R12
*
         USING ROUTINE,R15
ROUTINE  XC    RESULT,RESULT
         BR    R14
*
TARGET   DC    A(0)
*
RESULT   DC    F'0'
SECOND   DC    F'100'
         LTORG
         IHAPSA
         IHAASCB
         IHASRB
         CVT   DSECT=YES
         END
