* Takes a page fault while it holds the local lock, with two SRBs
* scheduled that also need that lock.
LOCKED   CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING LOCKED,R10
         USING PSA,0
         MODESET KEY=ZERO,MODE=SUP
         LR    R9,R13              SETLOCK changes R11 to R14
         GETMAIN RU,LV=4096,BNDRY=PAGE
         LR    R8,R1
         MVC   0(8,R8),=C'CONTENTS'
         PGOUT R,A=(R8)            As page stealing might
         STIMER WAIT,BINTVL=PAUSE
         GETMAIN R,LV=SRBSIZE,SP=245
         LR    R2,R1
         USING SRBSECT,R2
         XC    SRBSECT(SRBSIZE),SRBSECT
         MVC   SRBID,=C'SRB '
         MVC   SRBASCB,PSAAOLD
         MVC   SRBEP,=A(ROUTINE)
         ST    R10,SRBPARM
         GETMAIN R,LV=SRBSIZE,SP=245
         LR    R3,R1
         MVC   0(SRBSIZE,R3),SRBSECT
LOCK     SETLOCK OBTAIN,TYPE=LOCAL,MODE=UNCOND,RELATED=RELEASE
         SCHEDULE SRB=(R2),SCOPE=LOCAL
         SCHEDULE SRB=(R3),SCOPE=LOCAL
TOUCH    L     R1,0(,R8)
         SETLOCK RELEASE,TYPE=LOCAL,RELATED=OBTAIN
         STIMER WAIT,BINTVL=PAUSE
         FREEMAIN R,LV=SRBSIZE,SP=245,A=(R2)
         FREEMAIN R,LV=SRBSIZE,SP=245,A=(R3)
         LR    R13,R9
         MODESET KEY=NZERO,MODE=PROB
         RETURN (14,12),RC=0
*
* Entry: SRB mode, R1 the program's address, R14 the dispatcher.
ROUTINE  LR    R10,R1
         LR    R9,R14
         SETLOCK OBTAIN,TYPE=LOCAL,MODE=UNCOND,RELATED=RELEASE
         SETLOCK RELEASE,TYPE=LOCAL,RELATED=OBTAIN
         BR    R9
PAUSE    DC    F'10'               A tenth of a second
         LTORG
         IHAPSA
         IHASRB
         IHAASCB
         END
