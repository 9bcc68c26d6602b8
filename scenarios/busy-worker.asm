* Keeps many parts of the supervisor at work. Each round takes a
* resource, storage and locks, runs an SRB, fails, and recovers twice.
WORKER   CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING WORKER,R10
         USING PSA,0
         ST    R13,CALLER
         MODESET KEY=ZERO,MODE=SUP
         ESTAE EXIT
         GETMAIN R,LV=SRBSIZE,SP=245
         LR    R7,R1
         LA    R8,3
ROUND    ENQ   (QNAME,RNAME,E,,SYSTEM)
         GETMAIN R,LV=8192
         MVI   0(R1),1
         FREEMAIN R,LV=8192,A=(1)
         DEQ   (QNAME,RNAME,,SYSTEM)
         USING SRBSECT,R7
         XC    SRBSECT(SRBSIZE),SRBSECT
         MVC   SRBID,=C'SRB '
         MVC   SRBASCB,PSAAOLD
         MVC   SRBEP,=A(ROUTINE)
         SCHEDULE SRB=(R7),SCOPE=LOCAL
         SETLOCK OBTAIN,TYPE=LOCAL,MODE=UNCOND,RELATED=UNLOCK
         SETLOCK OBTAIN,TYPE=SALLOC,MODE=UNCOND,RELATED=UNLOCK
         LA    R2,FRR
         SETFRR A,FRRAD=(R2),WRKREGS=(R3,R4)
         LA    R2,500
HOLD     BCT   R2,HOLD
         DC    H'0'                The FRR retries past this
UNLOCK   SETFRR D,WRKREGS=(R3,R4)
         SETLOCK RELEASE,TYPE=SALLOC,RELATED=ROUND
         SETLOCK RELEASE,TYPE=LOCAL,RELATED=ROUND
         L     R13,CALLER
         LA    R2,4000
COMPUTE  BCT   R2,COMPUTE
         STIMER WAIT,BINTVL=PAUSE
         STM   R0,R15,REGS
         DC    H'0'                The ESTAE exit retries past this
         USING *,R15
RETRY    LM    R0,R15,REGS
         DROP  R15
         BCT   R8,ROUND
         FREEMAIN R,LV=SRBSIZE,SP=245,A=(R7)
         WTO   'ALL ROUNDS DONE'
         ESTAE 0
         MODESET KEY=NZERO,MODE=PROB
         RETURN (14,12),RC=0
         DROP  R10
*
ROUTINE  LA    R2,300
         BALR  R3,0
         BCTR  R2,R3
         BR    R14
*
* Both routines retry only the operation exception that was planned.
         USING SDWA,R1
         USING FRR,R15
FRR      CLC   SDWACMPC,PLANNED
         BNE   FRRFAIL
         L     R2,UNLOCKA
         LR    R9,R14
         SETRP RC=4,RETADDR=(R2),RECORD=YES
         BR    R9
FRRFAIL  LR    R9,R14
         SETRP RC=0,FRELOCK=(SALLOC,LOCAL),RECORD=YES
         BR    R9
         USING EXIT,R15
EXIT     CH    R0,NOSDWA
         BE    GIVEUP
         CLC   SDWACMPC,PLANNED
         BNER  R14
         L     R2,RETRYA
         LR    R9,R14
         SETRP RC=4,RETADDR=(R2),FRESDWA=YES
         BR    R9
GIVEUP   SR    R15,R15
         BR    R14
*
UNLOCKA  DC    A(UNLOCK)
RETRYA   DC    A(RETRY)
CALLER   DC    A(0)
REGS     DC    16F'0'
PAUSE    DC    F'1'
NOSDWA   DC    H'12'
PLANNED  DC    X'0C1000'
QNAME    DC    CL8'BUSY'
RNAME    DC    C'WORK'
         LTORG
         IHAPSA
         IHASRB
         IHAFRRS
         IHASDWA
         CVT   DSECT=YES
         END
