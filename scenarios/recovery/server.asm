* Waits for work. Its exit leaves all cleaning up to a retry routine.
SERVER   CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING SERVER,R12
         ESTAE EXIT,TERM=YES
SLEEP    WAIT  ECB=WORK
RETRY    WTO   'FILES CLOSED'
         RETURN (14,12),RC=0
         DROP  R12
*
         USING EXIT,R15
EXIT     L     R2,=A(RETRY)
         SETRP RC=4,RETADDR=(2),RETREGS=YES,FRESDWA=YES
         BR    R14
*
WORK     DC    F'0'
         LTORG
         IHASDWA
         END
