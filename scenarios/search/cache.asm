* Fills a buffer in common storage, which the end of a job does not
* free. Its exit frees it, even after a CANCEL. Run it authorized.
CACHE    CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING CACHE,R12
         MODESET KEY=ZERO,MODE=SUP
         ESTAE EXIT,TERM=YES
         GETMAIN RC,LV=256,SP=241
         LTR   R15,R15
         BNZ   LEAVE
         ST    R1,BUFFER
FILL     MVC   0(8,R1),=CL8'RATES'
         AP    FILLS,=P'1'
         BAL   R9,FREE
LEAVE    ESTAE 0
         MODESET KEY=NZERO,MODE=PROB
         RETURN (14,12),RC=0
*
* Frees the buffer, if there is one. Returns by R9.
FREE     ICM   R1,15,BUFFER
         BZR   R9
         XC    BUFFER,BUFFER
         FREEMAIN RU,LV=256,SP=241,A=(1)
         BR    R9
*
* Cleans up and percolates, with an SDWA or without.
EXIT     L     R12,ABASE-EXIT(,R15)
         LR    R8,R14
         BAL   R9,FREE             Before the task goes
         SR    R15,R15
         BR    R8
*
ABASE    DC    A(CACHE)
BUFFER   DC    A(0)
FILLS    DC    PL4'0'
         LTORG
         IHASDWA
         END
