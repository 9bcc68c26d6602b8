* Calls MODX with X'0104' and then with X'0105'. After an error its
* exit retries, to end with return code 4.
CALLER   CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING CALLER,R12
         ESTAE EXIT
         LA    R1,=X'0104'
         LINK  EP=MODX
         LA    R1,=X'0105'
         LINK  EP=MODX
         RETURN (14,12),RC=0
RETRY    RETURN (14,12),RC=4
         DROP  R12
*
         USING EXIT,R15
EXIT     L     R2,=A(RETRY)
         SETRP RC=4,RETADDR=(2),FRESDWA=YES
         BR    R14
         LTORG
         IHASDWA
         END
