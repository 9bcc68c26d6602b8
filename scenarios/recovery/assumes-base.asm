* Its exit takes register 12 to be the program's base register still.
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
EXIT     MVI   FAILED,C'Y'         Addressed through R12
         SETRP RC=4,RETADDR=RETRY,FRESDWA=YES
         BR    R14
*
COUNT    DC    PL4'0'
FAILED   DC    C'N'
         LTORG
         IHASDWA
         END
