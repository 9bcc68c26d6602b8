* Loads a table, then calls a subprogram. If the call fails, its ESTAE
* exit lets it try once more.
BILLING  CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING BILLING,R12
         ST    R13,SAVE+4
         LA    R13,SAVE
         ESTAE EXIT,PARAM=AGAIN
         LOAD  EP=RATES
CALL     LINK  EP=HELLO
         B     DONE
AGAIN    ESTAE 0
         LINK  EP=HELLO
DONE     L     R13,SAVE+4
         RETURN (14,12),RC=0
*
EXIT     L     R2,0(,R1)           The retry address, from PARAM
         SETRP RC=4,RETADDR=(R2),RETREGS=YES,FRESDWA=YES
         BR    R14
SAVE     DS    18F
         END
