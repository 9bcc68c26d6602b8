* The same as payroll.asm, but its exit takes the SDWA for granted.
PAYROLL  CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING PAYROLL,R12
         ESTAE EXIT,RECORD=YES
         LA    R3,RECORDS
         LA    R4,3
         SR    R5,R5               Records skipped
UPDATE   AP    TOTAL,0(4,R3)
NEXT     LA    R3,4(,R3)
         BCT   R4,UPDATE
DONE     ESTAE 0
         LR    R15,R5
         RETURN (14,12),RC=(15)
*
RETRY    LA    R5,1(,R5)           With the registers at the error
         B     NEXT
*
* Entry: R0 is 12 if there is no SDWA; otherwise R1 points to it.
         DROP  R12
         USING EXIT,R15
EXIT     L     R2,=A(RETRY)
         SETRP RC=4,RETADDR=(2),RETREGS=YES,FRESDWA=YES
         BR    R14
*
RECORDS  DC    PL4'100'
SECOND   DC    PL4'250'
THIRD    DC    PL4'50'
TOTAL    DC    PL6'0'
         LTORG
         IHASDWA
         END
