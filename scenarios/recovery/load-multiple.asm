* Its retry routine gives LM an index register, which LM does not have.
RESTORE  CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING RESTORE,R12
         ESTAE EXIT
UPDATE   AP    COUNT,=P'1'
         RETURN (14,12),RC=0
RETRY    L     R14,12(,R13)
         LM    R0,R12,20(,R13)
         LA    R15,4
         BR    R14
         DROP  R12
*
         USING EXIT,R15
EXIT     L     R2,=A(RETRY)
         SETRP RC=4,RETADDR=(2),FRESDWA=YES
         BR    R14
COUNT    DC    PL4'0'
         LTORG
         IHASDWA
         END
