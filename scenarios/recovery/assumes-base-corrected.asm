* Its exit sets up the program's base register, from register 15.
REPORT   CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING REPORT,R12
         ESTAE EXIT
         SR    R15,R15
UPDATE   AP    COUNT,=P'1'
LEAVE    RETURN (14,12),RC=(15)
RETRY    LA    R15,4
         B     LEAVE
*
         DROP  R12
EXIT     L     R12,ABASE-EXIT(,R15)
         USING REPORT,R12
         MVI   FAILED,C'Y'
         SETRP RC=4,RETADDR=RETRY,FRESDWA=YES
         BR    R14
*
ABASE    DC    A(REPORT)
COUNT    DC    PL4'0'
FAILED   DC    C'N'
         LTORG
         IHASDWA
         END
