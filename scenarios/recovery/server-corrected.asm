* Waits for work. When its exit may not retry, it cleans up itself.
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
EXIT     TM    SDWAERRD-SDWA(R1),SDWACLUP
         BO    CLEANUP
         L     R2,=A(RETRY)
         SETRP RC=4,RETADDR=(2),RETREGS=YES,FRESDWA=YES
         BR    R14
CLEANUP  WTO   'FILES CLOSED'
         BR    R14
*
WORK     DC    F'0'
         LTORG
         IHASDWA
         END
