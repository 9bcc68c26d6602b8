* Adds a week's pay to a total. If a number is damaged, its recovery
* routine arranges for it to say so, let go of the file and end with 8.
PAYROLL  CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING PAYROLL,R12
         ST    R13,CALLER
         ESTAE RECOVER
         ENQ   (QNAME,RNAME,E,,SYSTEM)
UPDATE   AP    TOTAL,PAY
         SR    R2,R2
FINISH   DEQ   (QNAME,RNAME,,SYSTEM),RET=HAVE
         ESTAE 0
         LR    R15,R2
         RETURN (14,12),RC=(15)
*
* Entry: from a retry, with R15 its own address.
RETRY    LR    R12,R15
         LA    R15,RETRY-PAYROLL
         SR    R12,R15
         L     R13,CALLER
         WTO   'PAY001E THE TOTAL COULD NOT BE UPDATED'
         LA    R2,8
         B     FINISH
         DROP  R12
*
* Entry: R0 is 12 if there is no SDWA, or else R1 points to the SDWA.
         USING RECOVER,R15
RECOVER  L     R3,=A(RETRY)
         C     R0,=F'12'
         BE    NOSDWA
         SETRP RC=4,RETADDR=(R3),FRESDWA=YES,RECORD=YES
         BR    R14
NOSDWA   LR    R0,R3
         LA    R15,4
         BR    R14
*
CALLER   DC    A(0)
QNAME    DC    CL8'PAYROLL'
RNAME    DC    C'MASTER'
TOTAL    DC    PL4'1000'
PAY      DC    PL4'250'
         LTORG
         IHASDWA
         END
