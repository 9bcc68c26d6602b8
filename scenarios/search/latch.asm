* Adds under a compare-and-swap latch, and then reports under the same
* latch. Its STAE exit skips what is left of the adding.
LATCHED  CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING LATCHED,R12
         ST    R13,CALLER
         STAE  EXIT
         BAL   R9,TAKE
         AP    TOTAL,=P'100'
         XC    LATCH,LATCH
         STAE  0
REPORT   BAL   R9,TAKE
         UNPK  SHOWN,TOTAL
         XC    LATCH,LATCH
         L     R13,CALLER
         RETURN (14,12),RC=0
*
TAKE     SR    R0,R0
         LA    R1,1
         CS    R0,R1,LATCH
         BNZ   TAKE
         BR    R9
*
* Entry: R0 is 12, or else R1 is a work area of 104 bytes to free.
RETRY    L     R12,ABASE-RETRY(,R15)
         XC    LATCH,LATCH         Only this task takes it
         C     R0,=F'12'
         BE    REPORT
         FREEMAIN R,LV=104,A=(1)
         B     REPORT
*
EXIT     LA    R0,RETRY-LATCHED
         A     R0,ABASE-EXIT(,R15)
         LA    R15,4
         BR    R14
*
ABASE    DC    A(LATCHED)
CALLER   DS    A
LATCH    DC    F'0'
TOTAL    DC    PL4'0'
SHOWN    DS    CL7
         LTORG
         END
