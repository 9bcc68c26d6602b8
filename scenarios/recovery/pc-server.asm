* Offers a routine that other address spaces can call with PC, and that
* counts their calls. The PC number and the token go in a block that
* CVTUSER points to.
SERVER   CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING SERVER,R10
         USING PSA,0
         MODESET KEY=ZERO,MODE=SUP
         AXSET AX=ONE
         LXRES LXLIST=INDEXES
         ETCRE ENTRIES=ENTRIES
         ST    R0,TOKENS+4
         GETMAIN R,LV=16,SP=245
         MVC   0(16,R1),INDEXES
         L     R2,FLCCVT
         ST    R1,CVTUSER-CVT(,R2)
         STIMER WAIT,BINTVL=SECONDS
         MODESET KEY=NZERO,MODE=PROB
         RETURN (14,12),RC=0
*
* Entry: by PC. R3 and R14 lead back to the caller; R4 is the count.
ROUTINE  L     R2,0(,R4)
         LA    R2,1(,R2)
         ST    R2,0(,R4)
WORK     LA    R1,0                The return code
         L     R5,4(,R4)           Long enough to be interrupted
         BALR  R15,0
         BCTR  R5,R15
RETURN   PT    R3,R14
*
ENTRIES  DC    F'1',X'00C00000',A(0,ROUTINE),X'FFFF0000',A(CALLS)
CALLS    DC    F'0',F'250000'
INDEXES  DC    F'1,0'
TOKENS   DC    F'1,0'
SECONDS  DC    F'200'
ONE      DC    H'1'
         LTORG
         IHAPSA
         CVT   DSECT=YES
         END
