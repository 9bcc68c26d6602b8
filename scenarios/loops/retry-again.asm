* Its exit has the failing instruction tried again, whatever was wrong.
AGAIN    CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING AGAIN,R12
         ESTAE EXIT,RECORD=YES
UPDATE   AP    COUNT,=P'1'
         RETURN (14,12),RC=0
         DROP  R12
*
         USING EXIT,R15
EXIT     L     R2,=A(UPDATE)
         SETRP RC=4,RETADDR=(2),RETREGS=YES,FRESDWA=YES
         BR    R14
*
COUNT    DC    PL4'0'
         LTORG
         IHASDWA
         END
