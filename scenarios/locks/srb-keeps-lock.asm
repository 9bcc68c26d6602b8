* Schedules an SRB that takes the local lock and ends without releasing
* it.
SRBLOCK  CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING SRBLOCK,R10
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
         L     R1,PSAAOLD
         MVC   SRBPASID,ASCBASID-ASCB(R1)
         MVC   SRBPTCB,PSATOLD     Its errors go to this task
         SCHEDULE SRB=(R2),SCOPE=LOCAL
         STIMER WAIT,BINTVL=PAUSE
         FREEMAIN R,LV=SRBSIZE,SP=245,A=(R2)
         MODESET KEY=NZERO,MODE=PROB
         RETURN (14,12),RC=0
*
* Entry: SRB mode, R1 the program's address, R14 the dispatcher.
ROUTINE  LR    R10,R1
         LR    R9,R14
         SETLOCK OBTAIN,TYPE=LOCAL,MODE=UNCOND,RELATED=RELEASE
ENDSRB   BR    R9
PAUSE    DC    F'10'               A tenth of a second
         LTORG
         IHAPSA
         IHASRB
         IHAASCB
         END
