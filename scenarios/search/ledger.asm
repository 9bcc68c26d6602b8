* Posts three records under an ENQ, in its own work area. After any
* error it gives both back, and ends with return code 8.
LEDGER   CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING LEDGER,R12
         ST    R13,CALLER
         ESTAE EXIT
         ENQ   (MAJOR,MINOR,E,6,SYSTEM)
         GETMAIN R,LV=64
         ST    R1,AREA
         LR    R5,R1
         ZAP   0(8,R5),=P'0'
         LA    R3,RECORDS
         LA    R4,3
POST     AP    0(8,R5),0(4,R3)
         LA    R3,4(,R3)
         BCT   R4,POST
         ZAP   TOTAL,0(8,R5)
TIDY     ICM   R1,15,AREA
         BZ    RELEASE
         XC    AREA,AREA           Forget it first: never free it twice
         FREEMAIN R,LV=64,A=(1)
RELEASE  DEQ   (MAJOR,MINOR,6,SYSTEM),RET=HAVE
LEAVE    ESTAE 0
         L     R13,CALLER
         L     R15,CODE
         RETURN (14,12),RC=(15)
*
* A retry routine can count on register 15 alone.
RETRY    L     R12,ABASE-RETRY(,R15)
         MVI   CODE+3,8
         B     TIDY
*
* Entry: R0 is 12 if there is no SDWA; otherwise R1 points to it.
EXIT     L     R12,ABASE-EXIT(,R15)
         SR    R15,R15
         TS    ENTERED             Retry only once
         BNZR  R14
         LA    R2,RETRY
         C     R0,=F'12'
         BE    NOSDWA
         SETRP RC=4,RETADDR=(2),FRESDWA=YES
         BR    R14
NOSDWA   LR    R0,R2
         LA    R15,4
         BR    R14
*
ABASE    DC    A(LEDGER)
CALLER   DS    A
AREA     DC    A(0)
CODE     DC    F'0'
ENTERED  DC    X'00'
MAJOR    DC    CL8'LEDGER'
MINOR    DC    C'MASTER'
RECORDS  DC    PL4'100',PL4'250',PL4'50'
TOTAL    DC    PL8'0'
         LTORG
         IHASDWA
         END
