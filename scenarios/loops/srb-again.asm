* Schedules a global SRB that does a millisecond of work, and schedules
* itself again until its count runs out.
AGAIN    CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING AGAIN,R10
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
START    SCHEDULE SRB=(R2),SCOPE=GLOBAL
         STIMER WAIT,BINTVL=PAUSE
         FREEMAIN R,LV=SRBSIZE,SP=245,A=(R2)
         MODESET KEY=NZERO,MODE=PROB
         RETURN (14,12),RC=0
*
* Entry: SRB mode, R1 the program's address, R14 the dispatcher.
ROUTINE  LR    R10,R1
         LR    R9,R14
         LR    R2,R0
         LA    R3,1000
WORK     BCT   R3,WORK
         L     R3,COUNT
         S     R3,=F'1'
         ST    R3,COUNT
         BZR   R9
         SCHEDULE SRB=(R2),SCOPE=GLOBAL
         BR    R9
COUNT    DC    F'3'
PAUSE    DC    F'10'               A tenth of a second
         LTORG
         IHAPSA
         IHASRB
         END
