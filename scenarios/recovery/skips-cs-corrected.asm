* Adds each record under a compare-and-swap latch. Its retry gives that
* back first.
UPDATER  CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING UPDATER,R12
         ESTAE EXIT
         LA    R3,RECORDS
         LA    R4,2
TAKE     SR    R0,R0
         LA    R1,1
         CS    R0,R1,LATCH
         BNZ   TAKE
UPDATE   AP    TOTAL,0(4,R3)
GIVE     XC    LATCH,LATCH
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
LATCH    DC    F'0'
RECORDS  DC    PL4'100',PL4'250'
TOTAL    DC    PL6'0'
         LTORG
         IHASDWA
         END
