* Schedules a global SRB for its own address space and waits a second.
* It ends with 0 if the SRB ran, and with 8 if it did not.
SCHEDSRB CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING SCHEDSRB,R12
         USING PSA,0
         MODESET KEY=ZERO,MODE=SUP
         GETMAIN R,LV=SRBSIZE,SP=245
         LR    R2,R1
         USING SRBSECT,R2
         XC    SRBSECT(SRBSIZE),SRBSECT
         MVC   SRBID,=C'SRB '
         MVC   SRBASCB,PSAAOLD
         MVC   SRBEP,=A(ROUTINE)
         MVC   SRBPARM,=A(RESULT)
SCHEDULE SCHEDULE SRB=(R2),SCOPE=GLOBAL
         STIMER WAIT,BINTVL=SECOND
         FREEMAIN R,LV=SRBSIZE,SP=245,A=(R2)
         MODESET KEY=NZERO,MODE=PROB
         L     R15,RESULT
         RETURN (14,12),RC=(15)
*
* Entry: SRB mode, R1 the parameter.
ROUTINE  XC    0(4,R1),0(R1)
         BR    R14
*
RESULT   DC    F'8'
SECOND   DC    F'100'
         LTORG
         IHAPSA
         IHASRB
         CVT   DSECT=YES
         END
