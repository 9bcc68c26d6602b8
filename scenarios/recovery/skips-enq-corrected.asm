* Adds each record under an ENQ. Its retry gives that back first.
UPDATER  CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING UPDATER,R12
         ESTAE EXIT
         LA    R3,RECORDS
         LA    R4,2
TAKE     ENQ   (MAJOR,MINOR,E,6,SYSTEM)
UPDATE   AP    TOTAL,0(4,R3)
GIVE     DEQ   (MAJOR,MINOR,6,SYSTEM)
NEXT     LA    R3,4(,R3)
         BCT   R4,TAKE
         RETURN (14,12),RC=0
         DROP  R12
*
         USING EXIT,R15
EXIT     L     R2,=A(GIVE)
         SETRP RC=4,RETADDR=(2),RETREGS=YES,FRESDWA=YES
         BR    R14
*
MAJOR    DC    CL8'PAYROLL'
MINOR    DC    C'MASTER'
RECORDS  DC    PL4'100',PL4'250'
TOTAL    DC    PL6'0'
         LTORG
         IHASDWA
         END
