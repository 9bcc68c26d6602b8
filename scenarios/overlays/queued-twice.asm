* Schedules the same SRB a second time, before it has run.
TWICE    CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING TWICE,R10
         USING PSA,0
         MODESET KEY=ZERO,MODE=SUP
         GETMAIN R,LV=SRBSIZE,SP=245
         LR    R2,R1
         USING SRBSECT,R2
         XC    SRBSECT(SRBSIZE),SRBSECT
         MVC   SRBID,=C'SRB '
         MVC   SRBASCB,PSAAOLD
         MVC   SRBEP,=A(ROUTINE)
         ST    R10,SRBPARM
         STNSM MASK,X'FC'
         SCHEDULE SRB=(R2),SCOPE=LOCAL
AGAIN    SCHEDULE SRB=(R2),SCOPE=LOCAL
         SSM   MASK
         STIMER WAIT,BINTVL=PAUSE
         FREEMAIN R,LV=SRBSIZE,SP=245,A=(R2)
         MODESET KEY=NZERO,MODE=PROB
         RETURN (14,12),RC=0
ROUTINE  BR    R14
MASK     DS    X
PAUSE    DC    F'10'               A tenth of a second
         LTORG
         IHAPSA
         IHASRB
         END
